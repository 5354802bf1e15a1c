package org.genresub.predictors.command;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The program that the tests start. Its first argument chooses how it behaves. */
public final class Child {
    private Child() {}

    static List<String> command(String... args) {
        List<String> words = new ArrayList<>(java(System.getProperty("java.class.path"), Child.class));
        words.addAll(List.of(args));
        return words;
    }

    static List<String> java(String classPath, Class<?> main) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                classPath,
                main.getName());
    }

    public static void main(String[] args) throws Exception {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);
        switch (args[0]) {
            case "first-column" -> {
                if (args.length > 1) {
                    Files.writeString(
                            Path.of(args[1]), "start\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                }
                in.readLine();
                for (String row = in.readLine(); row != null; row = in.readLine()) {
                    out.println(row.split(",", -1)[0]);
                    System.err.println(row);
                }
            }
            case "save" -> {
                Files.write(Path.of(args[1]), System.in.readAllBytes());
                out.print(args[2].replace('/', '\n'));
            }
            case "count" -> {
                Files.writeString(Path.of(args[1]), "start\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                out.print(args[2].replace('/', '\n'));
            }
            case "save-arguments" -> {
                Files.write(Path.of(args[1]), List.of(args).subList(2, args.length));
                out.println(0);
            }
            case "print" -> {
                System.err.println("a word from the program");
                out.print(args[1].replace('/', '\n'));
            }
            case "crash" -> {
                for (int i = 0; i < 20_000; i++) {
                    System.err.println("noise " + i);
                }
                System.err.println("ValueError: no such column");
                System.exit(3);
            }
            case "endless" -> {
                String piece = args[1].replace('/', '\n').repeat(1000);
                while (true) {
                    out.print(piece);
                }
            }
            case "sleep" -> Thread.sleep(600_000);
            case "parent" -> {
                Process child = new ProcessBuilder(command("sleep")).inheritIO().start();
                Path draft = Files.writeString(
                        Path.of(args[1] + ".draft"), ProcessHandle.current().pid() + "\n" + child.pid());
                System.err.println("waiting for the licence server");
                Files.move(draft, Path.of(args[1]));
                if (args[2].equals("hang")) {
                    Thread.sleep(600_000);
                }
                out.println(7);
                out.flush();
                Runtime.getRuntime().halt(Integer.parseInt(args[2]));
            }
            default -> throw new IllegalArgumentException(args[0]);
        }
        out.flush();
    }
}

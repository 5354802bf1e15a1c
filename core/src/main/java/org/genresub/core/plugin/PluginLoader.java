package org.genresub.core.plugin;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.spec.StandardParts;
import org.genresub.core.internal.text.Failures;

/** Finds plugins with {@link ServiceLoader}, on the class path and on a plugin path. */
final class PluginLoader {
    private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

    private PluginLoader() {}

    /** The plugins, and the files that {@link Registry#pluginFiles} tells of. */
    record Found(List<Plugin> plugins, List<Path> files) {}

    static Found load(List<Path> pluginPath) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        ClassLoader parent = context == null ? Plugin.class.getClassLoader() : context;
        try {
            Set<Path> files = entries(pluginPath);
            // The loader stays open: parts load their classes for as long as they are used.
            List<Plugin> plugins = instantiate(pluginPath.isEmpty() ? parent : open(pluginPath, files, parent));
            for (Plugin plugin : plugins) {
                if (!StandardParts.isStandard(plugin.getClass().getName())) {
                    Optional<File> jar =
                            placeOf(plugin.getClass()).map(File::new).filter(File::isFile);
                    if (jar.isPresent() && !placeOf(plugin.getClass()).equals(placeOf(Plugin.class))) {
                        files.add(jar.get().toPath().toRealPath());
                    }
                }
            }
            return new Found(plugins, List.copyOf(files));
        } catch (IOException e) {
            throw new BadInputException(
                    "The plugin path " + pluginPath + " cannot be read: " + Failures.describe(e), e);
        }
    }

    /** A plugin's class and the jar or folder that holds it. */
    static String origin(Class<?> plugin) {
        return plugin.getName()
                + placeOf(plugin).map(place -> " (" + place + ")").orElse("");
    }

    private static Optional<String> placeOf(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .map(PluginLoader::place);
    }

    private static List<Plugin> instantiate(ClassLoader loader) throws IOException {
        List<Plugin> plugins = new ArrayList<>();
        try {
            ServiceLoader.load(Plugin.class, loader).forEach(plugins::add);
            return plugins;
        } catch (ServiceConfigurationError | LinkageError e) {
            // Providers load in the order of their files, so the first that is not loaded is the one that failed.
            Set<String> loaded =
                    plugins.stream().map(p -> p.getClass().getName()).collect(Collectors.toSet());
            String failed = declarations(Collections.list(loader.getResources(SERVICES))).stream()
                    .filter(declared -> !loaded.contains(declared.plugin()))
                    .map(declared -> declared.plugin() + " (" + declared.place() + ")")
                    .findFirst()
                    .orElse("list");
            String why = e.getCause() instanceof NoSuchMethodException || e.getCause() instanceof IllegalAccessException
                    ? "It must be a public class, with a public constructor that takes no arguments."
                    : Failures.describe(e)
                            + " Build it for this Java and this genresub, with its libraries on the plugin path, or leave it out.";
            throw new BadInputException("The plugin " + failed + " failed to load: " + why, e);
        }
    }

    private static Set<Path> entries(List<Path> pluginPath) throws IOException {
        Set<Path> entries = new LinkedHashSet<>();
        for (Path path : pluginPath) {
            if (!Files.exists(path)) {
                throw new BadInputException("The plugin path " + path + " does not exist. Give a jar or a folder.");
            }
            entries.add(path.toRealPath());
            if (Files.isDirectory(path)) {
                try (Stream<Path> files = Files.list(path.toRealPath())) {
                    files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .forEach(entries::add);
                }
            }
        }
        return entries;
    }

    private static URLClassLoader open(List<Path> pluginPath, Set<Path> entries, ClassLoader parent)
            throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : entries) {
            requireReadable(entry);
            urls.add(entry.toUri().toURL());
        }
        URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), parent);
        Map<String, String> places = new HashMap<>();
        for (Declaration declared : declarations(Collections.list(loader.findResources(SERVICES)))) {
            // ServiceLoader would silently take the first of two classes with one name.
            String other = places.put(declared.plugin(), declared.place());
            if (other != null && !other.equals(declared.place())) {
                throw new BadInputException("The plugin " + declared.plugin() + " is in both " + other + " and "
                        + declared.place() + ". Leave one out.");
            }
        }
        if (places.isEmpty()) {
            throw new BadInputException("The plugin path " + pluginPath
                    + " holds no plugin. A plugin's jar names its class in " + SERVICES + ".");
        }
        return loader;
    }

    /** A class loader would skip a damaged jar without a word. */
    private static void requireReadable(Path entry) {
        try {
            if (!Files.isDirectory(entry)) {
                new ZipFile(entry.toFile()).close();
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "The plugin " + entry + " is not a readable jar (" + e.getMessage() + "). Build it again.", e);
        }
    }

    private static List<Declaration> declarations(List<URL> serviceFiles) throws IOException {
        List<Declaration> declarations = new ArrayList<>();
        for (URL file : serviceFiles) {
            URLConnection connection = file.openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .forEach(line -> declarations.add(new Declaration(line, place(file))));
            }
        }
        return declarations;
    }

    private static String place(URL url) {
        String text = url.toString().replaceFirst("^(jar:)?file:", "").replaceFirst("!?/" + SERVICES + "$", "");
        // In a path, unlike a form, a plus sign is itself. A deprecated kind of URL leaves a percent sign bare.
        return URLDecoder.decode(
                text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    private record Declaration(String plugin, String place) {}
}

package org.genresub.testkit;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** A program for the model {@code command}: it predicts the first feature, or a class by its sign. */
public final class FirstColumn {
    private FirstColumn() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        in.readLine();
        for (String row = in.readLine(); row != null; row = in.readLine()) {
            String first = row.split(",", -1)[0];
            System.out.println(args.length == 0 ? first : args[first.startsWith("-") ? 0 : 1]);
        }
    }
}

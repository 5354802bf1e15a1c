package org.genresub.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.genresub.cli.internal.terminal.Terminal;

/** One run of the command line inside the test's JVM. */
record Run(int status, String out, String err) {
    static final String TREES = "../examples/data/trees.csv";
    static final String IRIS = "../examples/data/iris.csv";

    static Run of(String... args) {
        return withInput(new byte[0], args);
    }

    static Run withInput(byte[] input, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err)), args);
        return new Run(status, out.toString(), err.toString());
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }
}

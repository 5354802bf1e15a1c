package org.genresub.onnx.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.onnx.OnnxModel;

/** Registers the model {@code onnx}. */
public final class OnnxPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Path> file = Parameter.file("file", "the model's file");
        Parameter<Optional<String>> output = Parameter.text(
                        "output", "the output that holds the prediction; auto is the first")
                .orAuto();
        register(Kind.MODEL, "onnx", "A regression model or a classifier in an ONNX file")
                .parameters(file, output)
                .factory(args -> args.get(output)
                        .map(name -> OnnxModel.open(args.get(file), name))
                        .orElseGet(() -> OnnxModel.open(args.get(file))));
    }
}

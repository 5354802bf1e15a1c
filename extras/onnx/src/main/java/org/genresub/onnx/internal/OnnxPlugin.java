package org.genresub.onnx.internal;

import java.nio.file.Path;
import java.util.List;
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
        Parameter<Optional<List<String>>> classes = Parameter.text(
                        "classes",
                        "the classes in the order of the model's indices or scores; auto is their sorted order")
                .list()
                .orAuto()
                .omittedAtDefault();
        register(Kind.MODEL, "onnx", "A regression model or a classifier in an ONNX file")
                .parameters(file, output, classes)
                .factory(args -> args.get(output)
                        .map(name -> OnnxModel.open(args.get(file), name))
                        .orElseGet(() -> OnnxModel.open(args.get(file)))
                        .withClasses(args.get(classes).orElse(List.of())));
    }
}

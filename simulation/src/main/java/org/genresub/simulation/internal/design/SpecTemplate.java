package org.genresub.simulation.internal.design;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.core.internal.spec.Spec;
import org.genresub.simulation.Scenario;

/** Specs in which {@code {name}} stands for a setting's value, and doubled braces for plain ones. */
public final class SpecTemplate {
    private static final Pattern TOKEN =
            Pattern.compile("\\{\\{([A-Za-z][\\w-]*+)}}|\\{([A-Za-z][\\w-]*+)}|\\\\.|[\"']");

    private SpecTemplate() {}

    static Set<String> settingsIn(String template) {
        Set<String> names = new LinkedHashSet<>();
        for (Matcher token = TOKEN.matcher(template); token.find(); ) {
            if (token.group(2) != null) {
                names.add(token.group(2));
            }
        }
        return names;
    }

    /** A value goes in as it is, so that it can be a spec itself. Only a data file's path is quoted. */
    public static String fill(String template, Scenario scenario) {
        if (template.indexOf('{') < 0) {
            return template;
        }
        StringBuilder spec = new StringBuilder();
        String openQuote = "";
        Matcher token = TOKEN.matcher(template);
        while (token.find()) {
            String text = token.group();
            if (token.group(1) != null) {
                text = "{" + token.group(1) + "}";
            } else if (token.group(2) != null) {
                text = scenario.text(token.group(2));
                if (openQuote.equals("\"")) {
                    text = text.replace("\\", "\\\\").replace("\"", "\\\"");
                } else if (openQuote.isEmpty() && token.group(2).equals(SettingGrid.DATA)) {
                    text = Spec.quote(text);
                }
            } else if (text.equals(openQuote)) {
                openQuote = "";
            } else if (openQuote.isEmpty() && text.length() == 1) {
                openQuote = text;
            }
            token.appendReplacement(spec, Matcher.quoteReplacement(text));
        }
        return token.appendTail(spec).toString();
    }
}

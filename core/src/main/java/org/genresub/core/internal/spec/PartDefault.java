package org.genresub.core.internal.spec;

import java.util.Optional;

/**
 * What a parameter takes in place of its own default, at any depth of a spec. A registry has any that its modules bind.
 *
 * @param owner the name of the parts whose parameter it is, or empty for all
 * @param spec the value, or for one that is built already its full spec
 * @param built the part that all then share
 */
public record PartDefault(Optional<String> owner, String parameter, Spec spec, Optional<Object> built) {
    public boolean isFor(String part, String key) {
        return parameter.equals(key) && owner.orElse(part).equals(part);
    }
}

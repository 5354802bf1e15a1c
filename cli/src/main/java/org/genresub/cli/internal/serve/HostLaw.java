package org.genresub.cli.internal.serve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.spec.PartDefault;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;
import org.genresub.posterior.conditional.LearnedLaw;

/** The law that a request sets for every {@code conditional} that names none. It notes whether any had a use for it. */
final class HostLaw implements PredictiveLaw {
    private final String spec;
    private final PredictiveLaw law;
    private volatile boolean used;

    private HostLaw(String spec, PredictiveLaw law) {
        this.spec = spec;
        this.law = law;
    }

    static HostLaw of(Part<PredictiveLaw> part) {
        return new HostLaw(part.spec(), part.create());
    }

    static HostLaw learned(String name, Learner learner) {
        return new HostLaw("learned(model=" + Spec.quote(name) + ")", LearnedLaw.of(learner));
    }

    /** The registry in which this is the default. */
    Registry registry(List<Path> plugins) {
        PartDefault asDefault = new PartDefault(Optional.of("conditional"), "law", Spec.parse(spec), Optional.of(this));
        return Registry.load(plugins, binder -> binder.bind(PartDefault.class).toInstance(asDefault));
    }

    /** After the run. */
    Optional<Warning> unused() {
        return used
                ? Optional.empty()
                : Optional.of(
                        WarningCode.UNUSED_SETTING.of(
                                "Here " + Setting.of("law")
                                        + " has no effect: it is for conditional, which had no part in these figures or names its own law."));
    }

    @Override
    public FittedLaw fit(Dataset sample, Predictor model, Context context) {
        used = true;
        return law.fit(sample, model, context);
    }

    @Override
    public boolean handles(Trait trait) {
        return law.handles(trait);
    }
}

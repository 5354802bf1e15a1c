package org.genresub.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.genresub");

    /** Each module, and the internal packages of other modules that it imports. "core.math" is core.internal.math. */
    private static final String INTERNAL_IMPORTS = """
            assessment core.check core.evaluation core.interval core.io core.math core.run core.text
            assessment core.loss core.spec core.table core.warning
            bolstering core.evaluation
            cli assessment.output assessment.result core.io core.math core.text predictors.worker report.assessment
            cli core.warning core.check core.spec core.table predictors.select core.run assessment.search
            data core.evaluation core.io core.table core.text core.warning
            kernels core.evaluation core.io core.math core.text core.warning
            posterior core.check core.columns core.draw core.evaluation core.interval core.io core.linear core.math core.run
            posterior core.learn core.table core.text core.warning
            predictors core.columns core.evaluation core.io core.linear core.math core.run core.table core.text core.warning
            report assessment.output assessment.result core.interval core.io core.loss core.math core.run core.table core.text core.warning
            resampling core.check core.evaluation core.interval core.io core.math core.run core.text core.warning
            simulation core.evaluation core.interval core.io core.math core.run core.spec core.text
            standin core.check core.columns core.evaluation core.interval core.learn core.linear core.math core.run core.warning
            testkit core.check core.evaluation core.math core.table core.text core.warning
            """;

    private static void dependsOnlyOn(String module, String... others) {
        String[] allowed = Stream.concat(Stream.of(module), Stream.of(others))
                .map(name -> "org.genresub." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("org.genresub..").and(not(resideInAnyPackage(allowed))))
                .check(CLASSES);
    }

    @Test
    void partsDependOnCoreAlone() {
        Stream.of("core", "kernels", "predictors", "bolstering", "posterior", "resampling", "standin", "data")
                .forEach(module -> dependsOnlyOn(module, "core"));
        dependsOnlyOn("assessment", "core", "data");
        dependsOnlyOn("report", "core", "data", "assessment", "simulation");
        dependsOnlyOn("testkit", "core");
        dependsOnlyOn("simulation", "core", "data");
    }

    @Test
    void modulesImportJustTheListedInternalPackages() {
        List<String> listed = INTERNAL_IMPORTS
                .lines()
                .map(line -> List.of(line.split(" ", -1)))
                .flatMap(words -> words.stream().skip(1).map(used -> words.get(0) + " imports " + used))
                .toList();
        List<String> found = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream()
                        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                        .filter(used -> used.getPackageName().matches("org\\.genresub\\..*\\.internal.*"))
                        .filter(used -> !moduleOf(used).equals(moduleOf(type)))
                        .map(used -> moduleOf(type) + " imports " + shortPackageOf(used)))
                .distinct()
                .toList();
        assertThat(found).containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void theInternalPackagesOfCoreFormNoCycle() {
        slices().matching("org.genresub.core.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        List<String> leaks = CLASSES.stream()
                .filter(ArchitectureTest::isForUsers)
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> member.getAllInvolvedRawTypes().stream()
                        .anyMatch(type -> type.getPackageName().startsWith("org.genresub")
                                && !isForUsers(type.getBaseComponentType())))
                .map(member -> member.getFullName())
                .toList();
        assertThat(leaks).isEmpty();
    }

    @Test
    void packagesAreSmallAndNoTwoClassesShareAName() {
        List<JavaClass> types = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();
        assertThat(types).extracting(JavaClass::getSimpleName).isNotEmpty().doesNotHaveDuplicates();
        assertThat(types.stream()
                        .filter(type -> !isForUsers(type))
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(17));
    }

    @Test
    void thereIsNoGlobalState() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    private static boolean isForUsers(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().contains(".internal")
                && type.getEnclosingClass().map(ArchitectureTest::isForUsers).orElse(true);
    }

    private static String moduleOf(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    private static String shortPackageOf(JavaClass type) {
        return type.getPackageName().replace("org.genresub.", "").replace(".internal", "");
    }
}

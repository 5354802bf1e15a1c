package org.genresub.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.genresub");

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
        Stream.of("core", "kernels", "predictors", "bolstering", "posterior", "resampling", "data")
                .forEach(module -> dependsOnlyOn(module, "core"));
        dependsOnlyOn("testkit", "core");
        dependsOnlyOn("simulation", "core", "data");
    }

    /** Every line of public-api.txt is a promise to users: add to it with care, and never take from it. */
    @Test
    void thePublicApiIsExactlyTheListedOne() throws IOException {
        List<String> actual = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (isForUsers(type)) {
                Class<?> reflected = type.reflect();
                actual.add(type.getName() + ": " + brief(reflected.toGenericString()));
                Stream.of(
                                reflected.getDeclaredConstructors(),
                                reflected.getDeclaredMethods(),
                                reflected.getDeclaredFields())
                        .flatMap(Arrays::stream)
                        .map(member -> (Member) member)
                        .filter(member -> !member.isSynthetic()
                                && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                        .filter(member -> !Set.of("toString", "equals", "hashCode", "values", "valueOf")
                                .contains(member.getName()))
                        .map(member -> member instanceof Executable code ? code.toGenericString() : member.toString())
                        .forEach(signature -> actual.add(type.getName() + ": " + brief(signature)));
            }
        }
        List<String> lines = actual.stream().sorted().toList();
        Files.write(Path.of("target/public-api.txt"), lines);
        assertThat(lines)
                .as("see target/public-api.txt")
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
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
    void thereIsNoGlobalState() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    private static String brief(String signature) {
        return signature.replaceAll("\\b(?:[a-z]+\\.)+", "").replaceFirst("^public ", "");
    }

    private static boolean isForUsers(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().contains(".internal")
                && type.getEnclosingClass().map(ArchitectureTest::isForUsers).orElse(true);
    }
}

package dev.morsel.samples.guards;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.morsel.samples.guards.Library.AERON;
import static dev.morsel.samples.guards.Library.API;
import static dev.morsel.samples.guards.Library.CLASSES;
import static dev.morsel.samples.guards.Library.PROCESSOR;
import static dev.morsel.samples.guards.Library.RUNTIME;
import static dev.morsel.samples.guards.Library.SAMPLES;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.morsel.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void importsRunOneWay() {
        forbid(in(API), in(RUNTIME, AERON, PROCESSOR, SAMPLES));
        forbid(in(RUNTIME), in(AERON, PROCESSOR, SAMPLES));
        forbid(in(PROCESSOR, AERON), in(SAMPLES));
        forbid(in(PROCESSOR), in(AERON));
        forbid(in(RUNTIME, AERON, SAMPLES), in(PROCESSOR));
    }

    @Test
    void samplesAndTheirGeneratedCodeUseOnlyThePublicApi() {
        List<String> exported = Library.exportedPackages();
        forbid(
                in(SAMPLES),
                in(API, RUNTIME, AERON).and(describe("hidden", type -> !exported.contains(type.getPackageName()))));
    }

    @Test
    void theLibraryNeedsNoJdkInternalsAndNoAeron() {
        for (String forbidden : List.of("sun..", "jdk.internal..", "io.aeron..", "org.agrona..")) {
            forbid(in(API, RUNTIME, PROCESSOR), resideInAPackage(forbidden));
        }
    }

    @Test
    void onlyTheProcessorsFrontEndReadsTheCompilersModel() {
        forbid(
                resideInAPackage("dev.morsel.processor.*..").and(not(resideInAPackage("..front.."))),
                resideInAPackage("javax.lang.model.*.."));
    }

    @Test
    void onlyTheProcessorsBackEndWritesSource() {
        forbid(
                resideInAPackage("dev.morsel.processor.front..").or(resideInAPackage("dev.morsel.processor.model..")),
                resideInAPackage("dev.morsel.processor.source.."));
    }

    private static void forbid(DescribedPredicate<JavaClass> users, DescribedPredicate<JavaClass> used) {
        noClasses().that(users).should().dependOnClassesThat(used).check(CLASSES);
    }

    private static DescribedPredicate<JavaClass> in(Path... modules) {
        return describe(
                "lie in " + List.of(modules),
                type -> Stream.of(modules).anyMatch(module -> Library.holds(module, type)));
    }
}

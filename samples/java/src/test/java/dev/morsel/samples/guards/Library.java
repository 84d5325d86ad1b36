package dev.morsel.samples.guards;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.morsel.testing.SharedData;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The compiled modules of the checkout. */
final class Library {
    static final Path API = classes("api");
    static final Path RUNTIME = classes("runtime/core");
    static final Path AERON = classes("runtime/aeron");
    static final Path PROCESSOR = classes("processor");
    static final Path SAMPLES = classes("samples/java");

    static final JavaClasses CLASSES = new ClassFileImporter().importPaths(API, RUNTIME, AERON, PROCESSOR, SAMPLES);

    private Library() {}

    static boolean holds(Path module, JavaClass type) {
        return type.getSource()
                .filter(source ->
                        source.getUri().toString().startsWith(module.toUri().toString()))
                .isPresent();
    }

    /** Returns the packages that every user can see. */
    static List<String> exportedPackages() {
        return Stream.of(API, RUNTIME, AERON)
                .flatMap(Library::exportedPackages)
                .sorted()
                .toList();
    }

    private static Stream<String> exportedPackages(Path module) {
        if (!Files.exists(module.resolve("module-info.class"))) {
            return CLASSES.stream()
                    .filter(type -> holds(module, type))
                    .map(JavaClass::getPackageName)
                    .distinct();
        }
        return ModuleFinder.of(module).findAll().stream()
                .flatMap(found -> found.descriptor().exports().stream())
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source);
    }

    private static Path classes(String module) {
        return SharedData.checkout().resolve(module).resolve("target/classes");
    }
}

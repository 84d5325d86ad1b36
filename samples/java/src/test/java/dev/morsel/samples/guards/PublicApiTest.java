package dev.morsel.samples.guards;

import static com.google.common.truth.Truth.assertWithMessage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class PublicApiTest {
    private static final String REFRESH = ".ci/refresh-api";
    private static final String HEADING =
            "# Morsel's public API, then the names generated for Promised.java. " + REFRESH + " writes this file.\n\n";

    @Test
    void theApiIsWhatTheListingPromises() throws IOException {
        List<String> exported = Library.exportedPackages();
        Stream<Class<?>> library = Library.CLASSES.stream()
                .filter(type -> exported.contains(type.getPackageName()))
                .map(JavaClass::reflect);
        Stream<Class<?>> generated = new ClassFileImporter()
                .importPackagesOf(Promised.class).stream()
                        .filter(type -> type.getName().startsWith(Promised.class.getName() + "_"))
                        .map(JavaClass::reflect);
        String actual = HEADING + ApiListing.of(library) + "\n"
                + ApiListing.of(generated).replace(Promised.class.getPackageName() + ".", "");
        Path file = SharedData.checkout().resolve("docs/api.txt");
        if (Boolean.getBoolean("morsel.refreshApi")) {
            Files.writeString(file, actual);
        }
        String promised = Files.readString(file);

        assertWithMessage(
                        "Entries of docs/api.txt that are gone or changed, which breaks users. Before a release, %s accepts that",
                        REFRESH)
                .that(ApiListing.missing(promised, actual))
                .isEmpty();
        assertWithMessage("New public entries. Hide them, or promise them for good with %s", REFRESH)
                .that(ApiListing.missing(actual, promised))
                .isEmpty();
    }
}

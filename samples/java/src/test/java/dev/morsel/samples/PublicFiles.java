package dev.morsel.samples;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists files of the public test data. */
public final class PublicFiles {
    private PublicFiles() {}

    /** Returns the files of a folder that match a glob, and asserts how many there are. */
    public static List<Path> list(String folder, String glob, int count) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(SharedData.path(folder), glob)) {
            entries.forEach(files::add);
        }
        assertThat(files).hasSize(count);
        return files.stream().sorted().toList();
    }
}

package dev.morsel.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Bytes as strings of one char each, so that a {@link StringBuilder} can be the reference for a buffer. */
final class Content {
    private Content() {}

    static String random(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return new String(bytes, ISO_8859_1);
    }

    static byte[] bytes(String content) {
        return content.getBytes(ISO_8859_1);
    }

    /** Returns a slice that is off the heap if its length is a multiple of 7. */
    static Slice slice(String content) {
        int length = content.length();
        Bytes memory = length % 7 == 0 ? Bytes.allocateDirect(length + 2) : Bytes.allocate(length + 2);
        memory.putBytes(1, bytes(content));
        return new Slice().wrap(memory, 1, length);
    }

    static String of(Slice slice) {
        return new String(slice.toByteArray(), ISO_8859_1);
    }

    static String of(ByteStore store) {
        return at(store, 0, (int) store.size());
    }

    static String at(ByteStore store, long index, int length) {
        byte[] target = new byte[length + 1];
        return new String(target, 1, Math.max(0, store.readAt(index, target, 1, length)), ISO_8859_1);
    }

    static String read(ByteSource source, int length) {
        byte[] target = new byte[length + 1];
        return new String(target, 1, Math.max(0, source.read(target, 1, length)), ISO_8859_1);
    }

    /** Returns the files in {@code directory} and, on Linux, those that have lost their name there but are open. */
    static List<Path> files(Path directory) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> named = Files.list(directory)) {
            named.forEach(files::add);
        }
        Path descriptors = Path.of("/proc/self/fd");
        if (Files.isDirectory(descriptors)) {
            String prefix = directory.toRealPath() + "/";
            try (Stream<Path> open = Files.list(descriptors)) {
                open.filter(link -> target(link).startsWith(prefix)).forEach(files::add);
            }
        }
        return files;
    }

    private static String target(Path link) {
        try {
            return Files.readSymbolicLink(link).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}

package dev.morsel.aeron;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Proves that no other archive or node runs in a directory. The system releases it when its process dies. */
final class DirectoryLock implements AutoCloseable {
    /** POSIX drops a process's lock when it closes any descriptor of the file, so none is opened twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final FileChannel file;

    private DirectoryLock(Path directory, FileChannel file) {
        this.directory = directory;
        this.file = file;
    }

    /** Makes the directory if it is missing, and locks it. */
    static DirectoryLock acquire(Path path) throws IOException {
        if (!Files.isDirectory(path) && Files.exists(path, NOFOLLOW_LINKS)) {
            String link = Files.isSymbolicLink(path) ? ", but a symbolic link to " + Files.readSymbolicLink(path) : "";
            throw new IOException(
                    path + " is not a directory" + link + (Files.exists(path) ? "" : ", which does not exist"));
        }
        Path directory = (Files.isDirectory(path) ? path : Files.createDirectories(path)).toRealPath();
        if (!HELD.add(directory)) {
            throw new IOException(path + " is in use by this process");
        }
        FileChannel file = null;
        try {
            file = FileChannel.open(directory.resolve("morsel.lock"), CREATE, WRITE);
            if (file.tryLock() == null) {
                throw new IOException(path + " is in use by another process");
            }
            return new DirectoryLock(directory, file);
        } catch (IOException | RuntimeException e) {
            if (file != null) {
                file.close();
            }
            HELD.remove(directory);
            throw e;
        }
    }

    Path directory() {
        return directory;
    }

    @Override
    public void close() {
        if (file.isOpen()) {
            try {
                file.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                HELD.remove(directory);
            }
        }
    }
}

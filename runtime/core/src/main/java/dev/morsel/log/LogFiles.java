package dev.morsel.log;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Creates and maps log files. POSIX drops all of a process's locks on a file when it closes any descriptor of it, so
 * this process has one descriptor for each file, however often and by whatever name it is opened.
 */
final class LogFiles {
    private record Mapped(FileChannel channel, Core core) {}

    private static final Map<Object, Mapped> OPEN = new HashMap<>();

    private LogFiles() {}

    /** Returns the file's core, retained for the caller. */
    static Core open(Path path, LogOptions options) throws IOException {
        refuseDanglingLink(path);
        if (Files.notExists(path)) {
            create(path, options);
        }
        syncName(path);
        return attach(path, true);
    }

    /** Applies {@code reader} to the file's core, with no need for the right to write. Its memory outlives the call. */
    static synchronized <T> T read(Path path, Function<Core, T> reader) throws IOException {
        refuseDanglingLink(path);
        Core core = attach(path, false);
        try {
            return reader.apply(core);
        } finally {
            core.release();
        }
    }

    /** Its target may lie on a volume that is not mounted, so a new log there would only hide the real one. */
    private static void refuseDanglingLink(Path path) throws IOException {
        if (Files.isSymbolicLink(path) && Files.notExists(path)) {
            throw new NoSuchFileException(
                    path.toString(),
                    null,
                    "it is a symbolic link to " + Files.readSymbolicLink(path) + ", which does not exist");
        }
    }

    private static synchronized Core attach(Path path, boolean writable) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new LogFormatException(path.toString(), "not a Morsel log: it is not a regular file");
        }
        Object key = attributes.fileKey() != null ? attributes.fileKey() : path.toRealPath();
        Mapped mapped = OPEN.get(key);
        if (mapped == null) {
            FileChannel channel = writable ? FileChannel.open(path, READ, WRITE) : FileChannel.open(path, READ);
            try {
                Store store = map(path, channel, writable ? MapMode.READ_WRITE : MapMode.READ_ONLY);
                Locks locks = new Locks(store.name, channel, Machine.hash(key.toString()));
                mapped = new Mapped(channel, new Core(store, locks, () -> closeIfUnused(key)));
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
            OPEN.put(key, mapped);
        }
        return mapped.core().retain();
    }

    /** The mapping is left to the collector, so that a thread that still reads it cannot crash the process. */
    private static synchronized void closeIfUnused(Object key) {
        Mapped mapped = OPEN.get(key);
        if (mapped != null && !mapped.core().isUsed()) {
            OPEN.remove(key);
            try {
                mapped.channel().close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static Store map(Path path, FileChannel channel, MapMode mode) throws IOException {
        String name = path.toString();
        long length = channel.size();
        if (length < Layout.PAGE) {
            throw Layout.notALog(name, length);
        }
        Layout layout = Layout.read(name, channel.map(MapMode.READ_ONLY, length - Layout.PAGE, Layout.PAGE), length);
        // Spares the first round of the terms a fault for each page. On a disk it would add faults: the pages come in
        // read-only, one by one.
        boolean preload = mode == MapMode.READ_WRITE && isInMemory(path);
        MappedByteBuffer[] regions = new MappedByteBuffer[Layout.TERMS + 1];
        for (int i = 0; i < regions.length; i++) {
            int size = i < Layout.TERMS ? layout.termLength() : layout.trailerLength();
            regions[i] = channel.map(mode, (long) i * layout.termLength(), size);
            if (preload) {
                regions[i].load();
            }
        }
        return new Store(name, layout, regions, (region, offset, size) -> regions[region].force(offset, size));
    }

    /** Builds the file under another name and then links it, so that nobody ever sees half a log. */
    private static void create(Path path, LogOptions options) throws IOException {
        Path directory = path.toAbsolutePath().getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new NoSuchFileException(path.toString(), null, "its directory does not exist");
        }
        Path draft = Files.createTempFile(directory, ".morsel-", ".draft");
        try {
            fill(draft, options.layout, path);
            if (isPosix(path)) {
                Files.setPosixFilePermissions(draft, options.permissions);
            }
            Files.createLink(path, draft);
        } catch (FileAlreadyExistsException e) {
            // Another process was first, and its log is whole.
        } finally {
            Files.delete(draft);
        }
    }

    /** Every opener does this, as the creator may have died first, and a force is no use if the file's name is lost. */
    private static void syncName(Path path) throws IOException {
        Path directory = path.toRealPath().getParent();
        if (directory != null && isPosix(path) && Files.isReadable(directory)) {
            try (FileChannel entries = FileChannel.open(directory, READ)) {
                entries.force(true);
            }
        }
    }

    private static boolean isInMemory(Path path) {
        try {
            return Files.getFileStore(path).type().equals("tmpfs");
        } catch (IOException e) {
            // Some containers hide their mounts, which is no reason to refuse a log.
            return false;
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Writes every block: a store to a sparse mapping on a full disk would be a crash rather than an exception. */
    private static void fill(Path draft, Layout layout, Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, WRITE)) {
            ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
            for (long written = 0; written < layout.ringLength(); written += zeros.capacity()) {
                write(channel, zeros.clear());
            }
            ByteBuffer trailer = ByteBuffer.allocate(layout.trailerLength());
            layout.format(trailer);
            write(channel, trailer);
            channel.force(true);
        } catch (IOException e) {
            String reason = e.getMessage() == null ? e.toString() : e.getMessage();
            throw new IOException(path + ": cannot create a log of " + layout.fileLength() + " bytes: " + reason, e);
        }
    }

    private static void write(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }
}

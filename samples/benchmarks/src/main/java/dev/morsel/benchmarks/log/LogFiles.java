package dev.morsel.benchmarks.log;

import dev.morsel.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Logs with the default options, in shared memory where there is any, as Aeron's are. */
final class LogFiles {
    private static final Path SHARED_MEMORY = Path.of("/dev/shm");

    private final List<Log> logs = new ArrayList<>();
    private final Path directory;

    LogFiles() throws IOException {
        directory = Files.isDirectory(SHARED_MEMORY)
                ? Files.createTempDirectory(SHARED_MEMORY, "morsel-bench")
                : Files.createTempDirectory("morsel-bench");
    }

    Log open() throws IOException {
        Log log = Log.open(directory.resolve(logs.size() + ".log"));
        logs.add(log);
        return log;
    }

    void delete() throws IOException {
        for (int i = 0; i < logs.size(); i++) {
            logs.get(i).close();
            Files.delete(directory.resolve(i + ".log"));
        }
        Files.delete(directory);
    }
}

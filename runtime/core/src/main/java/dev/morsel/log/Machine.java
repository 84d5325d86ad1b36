package dev.morsel.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** What the operating system tells about this boot and its processes. */
final class Machine {
    static final long UNKNOWN = 0;
    static final long PID = ProcessHandle.current().pid();

    /** A number that changes when the machine restarts, or {@link #UNKNOWN}. */
    static final long BOOT = boot();

    private static final int START_TIME_FIELD = 19;

    private Machine() {}

    /** Returns a number that tells a running process from others that had its id, or {@link #UNKNOWN}. */
    static long stamp(long pid) {
        String stat = read("/proc/" + pid + "/stat");
        // The command comes before these fields, in brackets, and may hold anything.
        List<String> fields =
                List.of(stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1));
        boolean running = fields.size() > START_TIME_FIELD && !"ZX".contains(fields.get(0));
        return running ? hash(BOOT + " " + pid + " " + fields.get(START_TIME_FIELD)) : UNKNOWN;
    }

    /** FNV-1a, never {@link #UNKNOWN}. */
    static long hash(String text) {
        long hash = 0xCBF2_9CE4_8422_2325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100_0000_01B3L;
        }
        return hash == UNKNOWN ? 1 : hash;
    }

    private static long boot() {
        String id = read("/proc/sys/kernel/random/boot_id").trim();
        if (!id.isEmpty()) {
            return hash(id);
        }
        return ProcessHandle.of(1)
                .flatMap(first -> first.info().startInstant())
                .map(Instant::toEpochMilli)
                .orElse(UNKNOWN);
    }

    /** Returns the text of a file, or none. Unlike a channel, a stream can be read by an interrupted thread. */
    private static String read(String path) {
        try (InputStream in = new FileInputStream(path)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}

package dev.morsel.samples.inspect;

import com.google.auto.service.AutoService;
import dev.morsel.bytes.Bytes;
import dev.morsel.log.Log;
import dev.morsel.log.LogStatus;
import dev.morsel.log.LogStatus.PublisherStatus;
import dev.morsel.log.LogStatus.SubscriberStatus;
import dev.morsel.samples.cli.Sample;
import dev.morsel.samples.cli.Text;
import dev.morsel.transport.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a log's metadata, publishers, subscribers and frames. */
@AutoService(Sample.class)
@Command(
        name = "inspect",
        description = "Shows a log's metadata, publishers, subscribers and frames. It never changes the file.")
public final class Inspect extends Sample {
    private static final int PREVIEW_LENGTH = 16;
    private static final String FRAME_ROW = "%14s %11s %10s %8s %8s  %-7s %s";

    @Parameters(paramLabel = "FILE", description = "The log, which may be in use.")
    Path file = Path.of("");

    @Option(names = "--from", paramLabel = "POSITION", description = "List frames from this position on.")
    long from;

    @Option(names = "--frames", paramLabel = "N", description = "List at most N frames (default: 50).")
    long maxFrames = 50;

    private long frames;

    /** For the launcher. */
    public Inspect() {}

    @Override
    protected void run() throws IOException {
        if (from < 0 || maxFrames < 0) {
            throw usageError("--from and --frames must not be negative");
        }
        LogStatus status = Log.inspect(file);
        printMetadata(status);
        line("%nPublishers: %d", status.publishers().size());
        status.publishers().forEach(this::print);
        line("%nSubscribers: %d", status.subscribers().size());
        status.subscribers().forEach(this::print);
        line("%n" + FRAME_ROW, "position", "term", "offset", "length", "session", "kind", "payload");
        Log.inspectFrames(file, this::printFrame);
        line("Frames: %d%s", frames, frames > maxFrames ? ", of which " + maxFrames + " are listed; see --frames" : "");
    }

    private void printMetadata(LogStatus status) {
        line("Format version:   %d", status.formatVersion());
        line("Stream:           %d", status.streamId());
        line("Initial term:     %d", status.initialTermId());
        line("Term length:      %d", status.termLength());
        line("MTU:              %d", status.mtu());
        line("Position:         %d", status.position());
        line("Durable position: %d", status.durablePosition());
        status.recovery()
                .ifPresent(recovery -> line(
                        "Last restart:     dropped %d bytes after position %d",
                        recovery.droppedBytes(), recovery.position()));
    }

    private void print(PublisherStatus publisher) {
        line(
                "  session %d: %s, %s",
                publisher.sessionId(),
                publisher.exclusive() ? "exclusive" : "shared",
                state(publisher.pid(), publisher.alive()));
    }

    private void print(SubscriberStatus subscriber) {
        line(
                "  %s: position %d, lag %d bytes, %s%s",
                subscriber.name().isEmpty() ? "(unnamed)" : Text.printable(subscriber.name()),
                subscriber.position(),
                subscriber.lag(),
                state(subscriber.pid(), subscriber.alive()),
                subscriber.movedByRecovery() == 0
                        ? ""
                        : ", moved by " + subscriber.movedByRecovery() + " bytes at the last restart");
    }

    private void printFrame(Bytes buffer, int offset, int length, Header header) {
        int frameLength = Math.abs(header.frameLength());
        long start = header.position() - ((frameLength + Header.LENGTH - 1) & -Header.LENGTH);
        if (start >= from && frames++ < maxFrames) {
            line(
                    FRAME_ROW,
                    start,
                    header.termId(),
                    header.termOffset(),
                    frameLength,
                    header.sessionId(),
                    kind(header),
                    preview(buffer, offset, length));
        }
    }

    private void line(String format, Object... values) {
        out().println(String.format(Locale.ROOT, format, values).stripTrailing());
    }

    private static String state(long pid, boolean alive) {
        return pid == 0 ? "down" : "process " + pid + (alive ? "" : " (dead)");
    }

    private static String kind(Header header) {
        if (header.frameLength() < 0) {
            return "claim";
        }
        if (header.type() == 0) {
            return "padding";
        }
        return switch (header.flags() & (Header.BEGIN | Header.END)) {
            case Header.BEGIN | Header.END -> "message";
            case Header.BEGIN -> "first";
            case Header.END -> "last";
            default -> "middle";
        };
    }

    /** Returns the first bytes in hexadecimal, then as far as they are printable ASCII. */
    private static String preview(Bytes buffer, int offset, int length) {
        StringBuilder hex = new StringBuilder();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(length, PREVIEW_LENGTH); i++) {
            byte value = buffer.getByte(offset + i);
            hex.append(String.format("%02x", value));
            text.append(value >= ' ' && value <= '~' ? (char) value : '.');
        }
        return hex + " ".repeat(2 * PREVIEW_LENGTH + 1 - hex.length()) + text;
    }
}

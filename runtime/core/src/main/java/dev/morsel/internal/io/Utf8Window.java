package dev.morsel.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.bytes.Slice;
import dev.morsel.support.ByteWindow;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Any source of text, seen as UTF-8. A byte-order mark is dropped and decides the charset; without one the given
 * charset does. UTF-8 is the source's own window, neither copied nor checked. Anything else is transcoded, with one
 * {@link #MALFORMED} byte for each bad sequence. The result never depends on where chunks split.
 *
 * <p>It pulls from a source, or is fed. Transcoded and fed text grows as asked, so the caller keeps the limit.
 */
public final class Utf8Window implements ByteWindow {
    /** Stands for malformed input in transcoded text. It is never part of UTF-8. */
    public static final byte MALFORMED = (byte) 0xFF;

    private record Mark(Charset charset, Slice bytes) {
        static Mark of(Charset charset) {
            return new Mark(charset, Slice.of("\uFEFF".getBytes(charset)));
        }
    }

    /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    private static final List<Mark> MARKS = List.of(
            Mark.of(UTF_8),
            Mark.of(Transcoder.UTF_32LE),
            Mark.of(Transcoder.UTF_32BE),
            Mark.of(UTF_16LE),
            Mark.of(UTF_16BE));

    private static final Charset UTF_32 = Charset.forName("UTF-32");

    private final FedWindow fed = new FedWindow();
    private final Slice nothing = new Slice();

    private ByteWindow source = fed;
    private Charset charset = UTF_8;
    private boolean decided;
    /** Whether the source's running dry is its end, which for a fed one is so only after {@link #end}. */
    private boolean complete;

    /** Null for UTF-8. */
    private @Nullable Transcoder transcoder;
    /** The last transcoder, for the next source in its charset. */
    private @Nullable Transcoder spare;

    private long transcodedPosition;

    /** Starts on {@code source}, where it stands, without I/O: nothing is buffered until the first {@link #fill}. */
    public Utf8Window reset(ByteWindow source, @Nullable Charset charset) {
        this.source = source;
        this.charset = charset == null ? UTF_8 : charset;
        decided = false;
        complete = true;
        transcoder = null;
        return this;
    }

    /** Starts on text that comes by {@link #feed} and {@link #end}. */
    public Utf8Window resetForFeeding(@Nullable Charset charset) {
        fed.reset();
        reset(fed, charset);
        complete = false;
        return this;
    }

    /** Appends a chunk of the source. All of it that makes whole characters is buffered on return. */
    public void feed(Slice chunk) {
        fed.feed(chunk);
        drain();
    }

    /** Says that no more will be fed, and buffers what was held back. */
    public void end() {
        complete = true;
        drain();
    }

    /** Returns the source's charset, which is final once anything is buffered. */
    public Charset charset() {
        return charset;
    }

    /** Returns how many bytes of the source a range of {@link #buffered} took. */
    public long sourceLength(int from, int to) {
        if (transcoder == null) {
            return (long) to - from;
        }
        Objects.checkFromToIndex(from, to, transcoder.text.end - transcoder.text.next);
        return transcoder.sourceLength(from, to);
    }

    @Override
    public Slice buffered() {
        return transcoder != null ? transcoder.text.buffered() : decided ? source.buffered() : nothing;
    }

    @Override
    public boolean fill() {
        if (!decided) {
            if (!decide()) {
                return false;
            }
            if (!buffered().isEmpty()) {
                return true;
            }
        }
        return transcoder == null ? source.fill() : transcode(transcoder);
    }

    /** Consumes {@code count} bytes of {@link #buffered}. */
    @Override
    public void skip(long count) {
        if (transcoder == null) {
            source.skip(count);
        } else {
            transcodedPosition += sourceLength(0, Math.toIntExact(count));
            transcoder.skip(count);
        }
    }

    /** Returns the offset of the first unread byte in the bytes of the source, counting a byte-order mark. */
    @Override
    public long position() {
        return transcoder == null ? source.position() : transcodedPosition;
    }

    private void drain() {
        boolean more = true;
        while (more) {
            more = fill();
        }
    }

    /** Settles the charset, reading no further than a mark could reach. Returns false if more must be fed first. */
    private boolean decide() {
        for (int i = 0; i < MARKS.size(); i++) {
            Slice mark = MARKS.get(i).bytes();
            while (source.buffered().length() < mark.length() && mark.startsWith(source.buffered())) {
                if (!source.fill()) {
                    if (!complete) {
                        return false;
                    }
                    break;
                }
            }
            if (source.buffered().startsWith(mark)) {
                source.skip(mark.length());
                charset = MARKS.get(i).charset();
                break;
            }
        }
        // Without a mark, these two are big-endian.
        charset = charset.equals(UTF_16) ? UTF_16BE : charset.equals(UTF_32) ? Transcoder.UTF_32BE : charset;
        if (!charset.equals(UTF_8)) {
            if (spare == null || !spare.charset.equals(charset)) {
                spare = new Transcoder(charset);
            }
            spare.reset();
            transcoder = spare;
            transcodedPosition = source.position();
        }
        decided = true;
        return true;
    }

    private boolean transcode(Transcoder transcoder) {
        int before = buffered().length();
        while (buffered().length() == before) {
            if (source.buffered().isEmpty() && !source.fill()) {
                if (complete) {
                    transcoder.finish();
                }
                break;
            }
            source.skip(transcoder.accept(source.buffered()));
        }
        return buffered().length() > before;
    }
}

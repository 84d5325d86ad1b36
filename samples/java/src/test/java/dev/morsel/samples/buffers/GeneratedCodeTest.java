package dev.morsel.samples.buffers;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.buffer.Block;
import dev.morsel.buffer.BlockQueue;
import dev.morsel.buffer.BlockRing;
import dev.morsel.buffer.BlockStore;
import dev.morsel.buffer.BufferPool;
import dev.morsel.buffer.ByteQueue;
import dev.morsel.buffer.ByteStore;
import dev.morsel.buffer.ChunkBuffer;
import dev.morsel.buffer.ChunkCursor;
import dev.morsel.buffer.GrowableBuffer;
import dev.morsel.buffer.PooledBuffer;
import dev.morsel.buffer.TextBuffer;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.io.ByteReader;
import dev.morsel.io.CodePointReader;
import dev.morsel.io.NumberReader;
import dev.morsel.parse.Records;
import dev.morsel.testing.Allocations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every readable type feeds a generated parser, and a generated encoder writes in place. */
final class GeneratedCodeTest {
    private static final List<Quote> QUOTES = IntStream.range(0, 3000)
            .mapToObj(i -> new Quote("MSFT".substring(i % 4), i))
            .toList();
    private static final String TEXT = QUOTES.stream()
            .map(quote -> quote.symbol() + " " + quote.price() + "\n")
            .collect(Collectors.joining());

    private final QuoteParser parser = new QuoteParser();
    private final QuoteEncoder encoder = new QuoteEncoder();
    private final QuoteDecoder decoder = new QuoteDecoder();
    private final BufferPool pool = new BufferPool();

    @TempDir
    Path directory;

    @Test
    void theByteBuffersFeedAParser() {
        for (ByteStore store : List.of(
                new GrowableBuffer().appendMode(true),
                pool.acquire(0).appendMode(true),
                new ChunkBuffer(pool, 256),
                ByteQueue.unbounded(1000, directory))) {
            try (store) {
                store.writeText(TEXT);
                check(parser.lines(store.inputStream()));
                store.writeText(TEXT);
                check(parser.lines(store.channel()));
            }
        }
    }

    @Test
    void aCursorAndATextFeedAParser() {
        try (ChunkBuffer chunks = new ChunkBuffer(pool, 256);
                TextBuffer text = TextBuffer.file(directory, 1024)) {
            chunks.writeText(TEXT);
            try (ChunkCursor cursor = chunks.cursor()) {
                check(parser.lines(cursor.inputStream()));
            }
            text.insert(0, TEXT);
            check(parser.lines(text.inputStream(0)));
        }
    }

    @Test
    void theReadersHandTheirRestToAParser() {
        byte[] input = ("3000\n" + TEXT).getBytes(UTF_8);
        ByteReader bytes = ByteReader.of(input);
        assertThat(bytes.readLine()).isEqualTo(Slice.of("3000"));
        check(parser.lines(bytes));

        NumberReader numbers = NumberReader.of(input);
        assertThat(numbers.readInt()).isEqualTo(3000);
        numbers.skipLine();
        check(parser.lines(numbers.inputStream()));

        CodePointReader codePoints = CodePointReader.of(input);
        assertThat(codePoints.read(new int[5], 0, 5)).isEqualTo(5);
        check(parser.lines(codePoints.inputStream()));
    }

    @Test
    void blocksFeedAParser() {
        BlockQueue queue = new BlockQueue();
        queue.pushLast(Slice.of("IBM 7"));
        BlockRing ring = new BlockRing(Bytes.allocateDirect(64));
        ring.pushLast(1, Slice.of("IBM 7"));
        for (BlockStore store : List.of(queue, ring)) {
            assertThat(parser.parse(store.popFirst().slice()).toRecord()).isEqualTo(new Quote("IBM", 7));
        }
    }

    @Test
    void anEncoderWritesIntoGrowableAndPooledBuffers() {
        for (GrowableBuffer buffer : List.of(new GrowableBuffer(), pool.acquire(0))) {
            encodeAll(buffer::claim);
            ByteReader reader = ByteReader.of(buffer.slice());
            for (Quote quote : QUOTES) {
                assertThat(decoder.wrap(reader.buffered()).toRecord()).isEqualTo(quote);
                reader.skip(decoder.encodedLength());
            }
            assertThat(reader.remaining()).isEqualTo(0);
        }
    }

    @Test
    void anEncoderWritesIntoBlocks() {
        BlockQueue queue = new BlockQueue();
        encodeAll(queue::pushLast);
        assertThat(decodeAll(queue)).isEqualTo(QUOTES);

        List<Quote> seen = new ArrayList<>();
        BlockRing ring = new BlockRing(Bytes.allocateDirect(1000)).onEviction(block -> seen.add(decode(block)));
        encodeAll(length -> ring.pushLast(0, length));
        seen.addAll(decodeAll(ring));
        assertThat(seen).isEqualTo(QUOTES);
    }

    @Test
    void textGoesToTheWireThroughAPoolWithoutAllocating() {
        BlockRing ring = new BlockRing(1000);
        Allocations.assertNone(1000, () -> {
            try (PooledBuffer line = pool.acquire(16)) {
                line.writeText("MSFT 420");
                QuoteView quote = parser.parse(line.slice());
                Block block = ring.pushLast(0, encoder.encodedLength(quote));
                encoder.encode(block.buffer(), block.offset(), quote);
            }
        });
        assertThat(decode(ring.peekLast())).isEqualTo(new Quote("MSFT", 420));
    }

    private void encodeAll(IntFunction<Block> claim) {
        for (Quote quote : QUOTES) {
            Block block = claim.apply(encoder.encodedLength(quote));
            encoder.encode(block.buffer(), block.offset(), quote);
        }
    }

    private List<Quote> decodeAll(BlockStore store) {
        List<Quote> quotes = new ArrayList<>();
        store.forEach(block -> quotes.add(decode(block)));
        return quotes;
    }

    private Quote decode(Block block) {
        return decoder.wrap(block.buffer(), block.offset(), block.length()).toRecord();
    }

    private static void check(Records.Of<QuoteView, Quote> lines) {
        try (lines) {
            List<Quote> quotes = new ArrayList<>();
            lines.toRecords().forEach(quotes::add);
            assertThat(quotes).isEqualTo(QUOTES);
        }
    }
}

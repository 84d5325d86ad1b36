package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoder;
import dev.morsel.message.MessageException;
import dev.morsel.parse.View;
import dev.morsel.testing.Allocations;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded properties that hold for every message. */
class RoundTripTest {
    /** A schema's codecs. */
    record Codec<R, V extends View>(
            String name,
            Function<Draw, R> draw,
            Encoder<R, V> encoder,
            Function<Slice, V> decoder,
            Function<V, R> toRecord) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Codec<?, ?>> codecs() {
        List<Function<Slice, EverythingView>> decoders = List.of(
                new Everything_NumbersDecoder()::wrap,
                new Everything_OptionalsDecoder()::wrap,
                new Everything_CollectedDecoder()::wrap,
                new Everything_TreeDecoder()::wrap,
                new Everything_GrownDecoder()::wrap,
                new Everything_NothingDecoder()::wrap);
        Function<Slice, EverythingView> anyOfThem =
                slice -> decoders.get(slice.length() < 3 ? 0 : Math.min(5, (slice.byteAt(2) - 1) & 0xFF))
                        .apply(slice);
        return Stream.of(
                new Codec<>(
                        "Order",
                        Draw::order,
                        new Trading_OrderEncoder(),
                        new Trading_OrderDecoder()::wrap,
                        Trading_OrderView::toRecord),
                new Codec<>(
                        "Everything", Draw::everything, new EverythingEncoder(), anyOfThem, EverythingView::toRecord),
                new Codec<>(
                        "Network",
                        Draw::packet,
                        new NetworkEncoder(),
                        new Network_PacketDecoder()::wrap,
                        NetworkView::toRecord));
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <R, V extends View> void recordsAndViewsGiveTheSameBytesInAnyBufferAndComeBack(Codec<R, V> codec) {
        Draw draw = new Draw(1);
        List<Bytes> buffers = List.of(Bytes.wrap(new byte[5000], 11, 4096), Bytes.allocateDirect(4096));
        for (int i = 0; i < 1500; i++) {
            R record = codec.draw().apply(draw);
            byte[] clean = Values.encode(codec.encoder(), record);
            Bytes buffer = Values.dirty(buffers.get(i % 2));
            int offset = 1 + draw.upTo(20);
            assertThat(codec.encoder().encode(buffer, offset, record)).isEqualTo(clean.length);
            assertThat(Values.range(buffer, offset, clean.length)).isEqualTo(clean);
            assertThat(buffer.getByte(offset - 1)).isEqualTo((byte) 0xA5);
            assertThat(buffer.getLong(offset + clean.length)).isEqualTo(0xA5A5A5A5A5A5A5A5L);

            V view = codec.decoder().apply(new Slice().wrap(buffer, offset, clean.length + draw.upTo(9)));
            assertThat(Values.plain(codec.toRecord().apply(view))).isEqualTo(Values.plain(record));
            assertThat(codec.encoder().encodedLength(view)).isEqualTo(clean.length);
            Bytes copy = Values.dirty(draw.coin() ? Bytes.allocate(clean.length) : Bytes.allocateDirect(clean.length));
            assertThat(codec.encoder().encode(copy, 0, view)).isEqualTo(clean.length);
            assertThat(Values.range(copy, 0, clean.length)).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <R, V extends View> void settersGiveTheBytesOfTheRecordInADirtyBuffer(Codec<R, V> codec)
            throws ReflectiveOperationException {
        Draw draw = new Draw(5);
        List<Bytes> buffers = List.of(Bytes.wrap(new byte[5000], 11, 4096), Bytes.allocateDirect(4096));
        for (int i = 0; i < 400; i++) {
            R record = codec.draw().apply(draw);
            Bytes buffer = Values.dirty(buffers.get(i % 2));
            int length = Setters.encode((Record) record, buffer, 3);
            assertThat(Values.range(buffer, 3, length)).isEqualTo(Values.encode(codec.encoder(), record));
        }
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <R, V extends View> void everyTruncationIsRefusedOnBothSides(Codec<R, V> codec) {
        Draw draw = new Draw(2);
        for (int i = 0; i < 25; i++) {
            R record = codec.draw().apply(draw);
            byte[] bytes = Values.encode(codec.encoder(), record);
            for (int length = 0; length < bytes.length; length++) {
                Slice cut = new Slice().wrap(bytes, 0, length);
                MessageException refusal = assertThrows(
                        MessageException.class, () -> codec.decoder().apply(cut));
                assertThat(refusal).hasMessageThat().contains("truncated");
                assertThat(refusal.offset()).isAtMost(length);
                Bytes small = Bytes.wrap(new byte[bytes.length], 0, length);
                assertThrows(MessageException.class, () -> codec.encoder().encode(small, 0, record));
            }
        }
    }

    /** The array is exactly the message, so a read outside it would throw something other than a MessageException. */
    @ParameterizedTest
    @MethodSource("codecs")
    <R, V extends View> void aMutatedMessageIsRefusedOrReadWithinItsBounds(Codec<R, V> codec) {
        Draw draw = new Draw(3);
        int refused = 0;
        int rounds = 10_000;
        for (int i = 0; i < rounds; i++) {
            byte[] bytes = Values.encode(codec.encoder(), codec.draw().apply(draw));
            for (int changes = 1 + draw.upTo(3); changes > 0; changes--) {
                int at = draw.upTo(bytes.length - 1);
                Arrays.fill(bytes, at, Math.min(bytes.length, at + 1 + draw.upTo(3)), (byte) draw.upTo(255));
            }
            try {
                assertThat(codec.toRecord().apply(codec.decoder().apply(Slice.of(bytes))))
                        .isNotNull();
            } catch (MessageException e) {
                assertThat(e.offset()).isAtMost(bytes.length);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(rounds / 20);
        assertThat(refused).isLessThan(rounds - rounds / 20);
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <R, V extends View> void allocatesNothing(Codec<R, V> codec) {
        Draw draw = new Draw(4);
        List<R> records =
                Stream.generate(() -> codec.draw().apply(draw)).limit(40).toList();
        Bytes heap = Bytes.allocate(4096);
        Bytes direct = Bytes.allocateDirect(4096);
        Slice slice = new Slice();
        Allocations.assertNone(50, () -> {
            for (int i = 0; i < records.size(); i++) {
                R record = records.get(i);
                int length = codec.encoder().encodedLength(record);
                codec.encoder().encode(heap, 0, record);
                // Encoding from a view reads every accessor.
                codec.encoder().encode(direct, 0, codec.decoder().apply(slice.wrap(heap, 0, length)));
                codec.encoder().encode(heap, 0, codec.decoder().apply(slice.wrap(direct, 0, length)));
            }
        });
    }
}

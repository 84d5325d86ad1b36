package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.message.MessageException;
import dev.morsel.processor.codec.Everything.Colour;
import dev.morsel.processor.codec.Everything.Grown;
import dev.morsel.processor.codec.Trading.Side;
import dev.morsel.testing.Allocations;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DecoderTest {
    private final Bytes buffer = Bytes.allocate(4096);
    private final Trading_OrderEncoder encoder = new Trading_OrderEncoder();
    private final Trading_OrderDecoder decoder = new Trading_OrderDecoder();

    @Test
    void namesTheFieldAndOffsetOfAFault() {
        encoder.wrap(buffer, 100).fills(1).next();
        int length = encoder.note("abc").finish();
        assertThat(refusal(length, 2, 9))
                .isEqualTo(
                        "Order at offset 2: expected schema 7 and template 1, but the header has schema 7 and template 9");
        assertThat(refusal(length, 4, 8)).startsWith("Order at offset 4: expected schema 7");
        assertThat(refusal(length, 0, 37))
                .isEqualTo("Order at offset 0: the block length is 37, but the fields take 38 bytes");
        assertThat(refusal(length, 46, 12))
                .isEqualTo("Order.fills at offset 46: the block length is 12, but the fields take 13 bytes");
        assertThat(refusal(length, 48, 0xFFFF))
                .isEqualTo("Order.fills at offset 50: truncated: 851955 bytes are needed, but 20 are left");
        assertThat(refusal(length, 65, 0xFFFF))
                .isEqualTo("Order.note at offset 67: truncated: 4294901763 bytes are needed, but 3 are left");
        assertThrows(IndexOutOfBoundsException.class, decoder::id);
        assertThat(decoder.note().length() + decoder.fillsCount()).isEqualTo(0);
        assertThrows(MessageException.class, () -> decoder.wrap(buffer, 4090, length));
        assertThat(decoder.wrap(buffer, 100, length + 50).encodedLength()).isEqualTo(length);
        assertThrows(IndexOutOfBoundsException.class, () -> decoder.fills(1));
        assertThrows(NoSuchElementException.class, decoder::parent);
    }

    @Test
    void isReadInAnyOrderAndNoGetterDisturbsAnother() {
        Draw draw = new Draw(7);
        Everything_TreeDecoder tree = new Everything_TreeDecoder();
        for (int round = 0; round < 200; round++) {
            Everything.Tree record = draw.tree();
            tree.wrap(buffer, 0, new Everything_TreeEncoder().encode(buffer, 0, record));
            Slice raw = tree.raw();
            for (int i = tree.branchesCount() - 1; i >= 0; i--) {
                Everything_BranchView branch = tree.branches(i);
                Slice label = branch.label();
                for (int j = branch.twigsCount() - 1; j >= 0; j--) {
                    Everything_TwigView twig = branch.twigs(j);
                    assertThat(tree.toString() + branch + tree.name()).startsWith("Tree[name=");
                    assertThat(Values.plain(twig.toRecord()))
                            .isEqualTo(Values.plain(
                                    record.branches().get(i).twigs().get(j)));
                }
                assertThat(label.toString()).isEqualTo(record.branches().get(i).label());
            }
            assertThat(raw).isEqualTo(record.raw());
        }
    }

    @Test
    void anUnknownCodeFailsOnlyItsAccessorAndSurvivesCopying() {
        decoder.wrap(buffer, 0, encoder.wrap(buffer, 0).id(3).sideCode('9').finish());
        assertThat(assertThrows(MessageException.class, decoder::side))
                .hasMessageThat()
                .startsWith("Order.side at offset 24: no constant has the code 57");
        assertThat(decoder.toString()).contains("code 57");
        assertThat(decoder.wrap(buffer, 1000, encoder.encode(buffer, 1000, decoder))
                        .sideCode())
                .isEqualTo('9');

        Everything_CollectedEncoder collected = new Everything_CollectedEncoder();
        Everything_CollectedDecoder read = new Everything_CollectedDecoder();
        read.wrap(
                buffer,
                0,
                collected.wrap(buffer, 0).colourCode(999).flagsBits(1 << 15).finish());
        read.wrap(buffer, 1000, collected.encode(buffer, 1000, read));
        assertThat(read.colour()).isEqualTo(Colour.OTHER);
        assertThat(read.colourCode()).isEqualTo(999);
        assertThat(read.flagsBits()).isEqualTo(1 << 15);
    }

    @Test
    void anOlderMessageHasTheDefaults() {
        Slice first = Slice.of(HexFormat.of().parseHex("04000500" + "2c010000" + "09000000"));
        Grown expected = new Grown(9, 5, Side.BUY, "USD", Set.of(), LocalDate.of(2020, 2, 29), 1.5, List.of(), "none");
        Everything_GrownDecoder grown = new Everything_GrownDecoder();
        assertThat(grown.wrap(first).toRecord()).isEqualTo(expected);
        Everything_GrownEncoder current = new Everything_GrownEncoder();
        Grown withNulls = new Grown(9, 5, Side.BUY, "USD", Set.of(), expected.date(), null, List.of(), null);
        assertThat(grown.wrap(Slice.of(Values.encode(current, withNulls))).toRecord())
                .isEqualTo(expected);
        assertThat(grown.wrap(
                                buffer,
                                0,
                                current.wrap(buffer, 0).first(9).note("none").finish())
                        .toRecord())
                .isEqualTo(expected);
    }

    @Test
    void aFalseCountSizesNothing() {
        int length = new Everything_TreeEncoder().wrap(buffer, 0).finish();
        buffer.putShort(14, (short) -1);
        Allocations.Operation refuse =
                () -> assertThrows(MessageException.class, () -> new Everything_TreeDecoder().wrap(buffer, 0, length));
        Allocations.measure(1, refuse);
        // An index of the 65,535 entries that it claims would take over a megabyte.
        assertThat(Allocations.measure(1, refuse)).isLessThan(100_000);
    }

    @Test
    void theDispatcherRoutesOnSchemaAndTemplate() {
        List<Object> seen = new ArrayList<>();
        TradingDispatcher dispatcher = new TradingDispatcher(new TradingHandler() {
            @Override
            public void onOrder(Trading_OrderView message) {
                seen.add(message.toRecord());
            }

            @Override
            public void onCancel(Trading_CancelView message) {
                seen.add(message.toRecord());
            }

            @Override
            public void onUnknown(int schemaId, int templateId, Bytes bytes, int offset, int length) {
                seen.add(List.of(schemaId, templateId, offset, length));
            }
        });
        Trading.Order order = new Draw(8).order();
        TradingEncoder any = new TradingEncoder();
        dispatcher.dispatch(buffer, 3, any.encode(buffer, 3, order));
        dispatcher.dispatch(buffer, 3, any.encode(buffer, 3, new Trading.Cancel(4)));
        buffer.putShort(5, (short) 40_000);
        dispatcher.dispatch(buffer, 3, 16);
        dispatcher.dispatch(
                buffer, 0, new Everything_NumbersEncoder().wrap(buffer, 0).finish());
        assertThat(seen)
                .containsExactly(order, new Trading.Cancel(4), List.of(7, 40_000, 3, 16), List.of(300, 1, 0, 88))
                .inOrder();
        assertThrows(MessageException.class, () -> dispatcher.dispatch(buffer, 0, 7));
        encoder.wrap(buffer, 0).id(1);
        assertThat(assertThrows(MessageException.class, () -> dispatcher.dispatch(buffer, 0, 54)))
                .hasMessageThat()
                .contains("finish() was not called");
    }

    /** Returns why the message at 100 is refused while the 16 bits at {@code index} hold {@code value}. */
    private String refusal(int length, int index, int value) {
        short kept = buffer.getShort(100 + index);
        buffer.putShort(100 + index, (short) value);
        MessageException refusal = assertThrows(MessageException.class, () -> decoder.wrap(buffer, 100, length));
        buffer.putShort(100 + index, kept);
        assertThat(refusal).hasMessageThat().startsWith(refusal.field() + " at offset " + refusal.offset());
        return refusal.getMessage();
    }
}

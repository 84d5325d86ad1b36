package dev.morsel.processor.codec;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.log.Log;
import dev.morsel.log.LogOptions;
import dev.morsel.message.MessageException;
import dev.morsel.message.Unset;
import dev.morsel.processor.codec.Everything.Colour;
import dev.morsel.processor.codec.Everything.Flag;
import dev.morsel.processor.codec.Trading.Fill;
import dev.morsel.processor.codec.Trading.Order;
import dev.morsel.processor.codec.Trading.Price;
import dev.morsel.processor.codec.Trading.Side;
import dev.morsel.transport.Claim;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.nio.CharBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The promises of encoding field by field. */
class EncoderTest {
    private final Bytes buffer = Values.dirty(Bytes.allocate(1024));
    private final Trading_OrderEncoder order = new Trading_OrderEncoder().wrap(buffer, 0);
    private final Everything_TreeEncoder tree = new Everything_TreeEncoder();

    @Test
    void whatIsNotSetIsZeroNullOrEmpty() {
        assertThat(HexFormat.of().formatHex(Values.range(buffer, 0, order.finish())))
                .isEqualTo("2600010007000200" + "00".repeat(30) + "0000000000000080" + "0d000000" + "00000000");
        int length = new Everything_OptionalsEncoder().wrap(buffer, 0).finish();
        assertThat(new Everything_OptionalsDecoder()
                        .wrap(buffer, 0, length)
                        .toRecord()
                        .toString())
                .doesNotContainMatch("=(?!null|\\w+\\.empty)");
    }

    @Test
    @SuppressWarnings("JdkObsolete")
    void fieldByFieldGivesTheBytesOfTheRecord() {
        order.id(7).symbol("LONGER").symbol("MSFT").side(Side.BUY).price().exponent((byte) -2);
        order.fills(2).next().size(100).next().price(new Price(5, (byte) 1));
        order.price().mantissa(1234);
        int length = order.note(CharBuffer.wrap("rush é")).quantity(0xFFFFFFFFL).finish();
        List<Fill> fills =
                new LinkedList<>(List.of(new Fill(new Price(0, (byte) 0), 100), new Fill(new Price(5, (byte) 1), 0)));
        Order same = new Order(
                7, "MSFT", Side.BUY, 0xFFFFFFFFL, new Price(1234, (byte) -2), fills, "rush é", OptionalLong.empty());
        assertThat(Values.range(buffer, 0, length)).isEqualTo(Values.encode(new Trading_OrderEncoder(), same));
    }

    @Test
    void skippedPartsOfNestedEntriesAreEmptyInAnyBuffer() {
        Function<Bytes, byte[]> write = target -> {
            Everything_TreeEncoder.BranchesEncoder branches =
                    tree.wrap(target, 0).branches(3);
            branches.next()
                    .twigs(2)
                    .next()
                    .mark(new byte[] {1})
                    .next()
                    .leaves(1)
                    .next();
            branches.next().next().label("x");
            return Values.range(target, 0, tree.raw("r").finish());
        };
        byte[] bytes = write.apply(buffer);
        assertThat(bytes).isEqualTo(write.apply(Bytes.allocateDirect(1024)));
        Everything.Tree read =
                new Everything_TreeDecoder().wrap(Slice.of(bytes)).toRecord();
        assertThat(read.branches().stream().map(Everything.Branch::label).toList())
                .containsExactly("", "", "x")
                .inOrder();
        assertThat(read.branches().get(0).twigs().get(1).leaves()).containsExactly(new Everything.Leaf(0));
        assertThat(read.raw().toString()).isEqualTo("r");
    }

    @Test
    void aMessageIsRefusedUntilItIsFinished() {
        int length = order.id(1).finish();
        order.wrap(buffer, 0).id(2);
        assertThat(assertThrows(MessageException.class, () -> new Trading_OrderDecoder().wrap(buffer, 0, length)))
                .hasMessageThat()
                .contains("finish() was not called");
        assertThat(new Trading_OrderDecoder().wrap(buffer, 0, order.finish()).id())
                .isEqualTo(2);
    }

    @Test
    void aRefusedValueLeavesItsFieldUnset() {
        refused("Order.quantity", "outside", () -> order.quantity(-1));
        refused("Order.symbol", "takes 9 bytes", () -> order.symbol("NINE CHAR"));
        byte[] written = Values.range(buffer, 0, order.finish());
        Bytes clean = Bytes.allocate(1024);
        assertThat(written)
                .isEqualTo(Values.range(clean, 0, order.wrap(clean, 0).finish()));
    }

    @Test
    void refusesPartsOutOfOrder() {
        order.note("first");
        refused("Order.fills", "out of order", () -> order.fills(1));
        refused("Order.note", "out of order", () -> order.note("again"));
        refused("Order.note", "after wrap()", () -> new Trading_OrderEncoder().note("unwrapped"));
        Everything_TreeEncoder.BranchesEncoder branches =
                tree.wrap(buffer, 0).branches(1).next();
        tree.name("later");
        refused("Tree.branches.label", "out of order", () -> branches.label("late"));
    }

    @Test
    void refusesTheWrongNumberOfEntries() {
        Trading_OrderEncoder.FillsEncoder fills = order.fills(2);
        refused("Order.fills", "call next() first", () -> fills.size(1));
        fills.next();
        refused("Order.fills", "count of 2, but has 1", () -> order.note("early"));
        refused("Order.fills", "too few", order::finish);
        fills.next();
        refused("Order.fills", "too many", fills::next);
        tree.wrap(buffer, 0).branches(1).next().twigs(1).next().leaves(1);
        refused("Tree.branches.twigs.leaves", "too few", tree::finish);
        refused(
                "Tree.branches.twigs.leaves",
                "count of 256",
                () -> tree.wrap(buffer, 0).branches(1).next().twigs(1).next().leaves(256));
        refused("Order.fills", "count of -1", () -> order.wrap(buffer, 0).fills(-1));
    }

    @Test
    void aGroupOfAnEarlierMessageCannotWriteIntoTheNext() {
        Trading_OrderEncoder.FillsEncoder abandoned = order.fills(2).next();
        order.wrap(buffer, 0);
        refused("Order.fills", "no current entry", () -> abandoned.size(1));
        refused("Order.fills", "too many", abandoned::next);
        assertThat(order.finish()).isEqualTo(54);
    }

    @Test
    void refusesWhatTheWireCannotHold() {
        refused("Order.quantity", "4294967296 is outside", () -> order.quantity(1L << 32));
        refused("Order.quantity", "-1 is outside", () -> order.quantity(-1));
        refused("Order.side", "256 is outside", () -> order.sideCode(256));
        refused("Order.side", "null", () -> order.side(null));
        Everything_NumbersEncoder numbers = new Everything_NumbersEncoder().wrap(buffer, 0);
        refused("Numbers.letter", "outside", () -> numbers.letter('€'));
        refused("Numbers.narrow", "128 is outside", () -> numbers.narrow(128));
        refused("Numbers.time", "1677 to 2262", () -> numbers.time(Instant.MAX));
        refused("Numbers.date", "outside", () -> numbers.date(LocalDate.MAX));
        refused("Numbers.shortDate", "-1 is outside", () -> numbers.shortDate(LocalDate.of(1969, 12, 31)));
        refused("Numbers.exponent", "constant -3", () -> numbers.exponent(2));
        refused("Numbers.side", "constant SELL", () -> numbers.side(Side.BUY));
        refused("Numbers.venue", "constant New York", () -> numbers.venue("Paris"));
        Everything_CollectedEncoder collected = new Everything_CollectedEncoder().wrap(buffer, 0);
        refused("Collected.ports", "index 3", () -> collected.ports(3, 1));
        refused("Collected.ports", "the value has 2", () -> collected.ports(new int[2]));
        refused("Collected.address", "the value has 5", () -> collected.address(new byte[5]));
        refused(
                "Collected.levels",
                "256 is outside",
                () -> collected.levels(1).next().value(256));
    }

    @Test
    void refusesTextThatWouldNotComeBack() {
        order.symbol("KEPT");
        for (String text : List.of("NINE CHAR", "ééééx")) {
            refused("Order.symbol", "takes 9 bytes, but the field holds 8", () -> order.symbol(text));
            refused("Order.symbol", "takes 9 bytes, but the field holds 8", () -> order.symbol(Slice.of(text)));
        }
        refused("Order.symbol", "NUL at index 1", () -> order.symbol("A\0B"));
        refused("Order.symbol", "NUL at index 1", () -> order.symbol(Slice.of("A\0")));
        refused("Order.note", "surrogate", () -> order.note("a\uD83D"));
        refused("Order.note", "buffer is full", () -> order.note("x".repeat(1000)));
        int length = order.note("then").finish();
        Trading_OrderView view = new Trading_OrderDecoder().wrap(buffer, 0, length);
        assertThat(view.symbol() + " " + view.note()).isEqualTo("KEPT then");
        refused(
                "Tree.name",
                "takes 256 bytes, but the field holds 255",
                () -> tree.wrap(buffer, 0).name("é".repeat(128)));
    }

    @Test
    void refusesAPresentValueThatReadsAsAbsent() {
        refused("Order.parent", "stands for \"absent\"", () -> order.parent(Long.MIN_VALUE));
        Everything_OptionalsEncoder optionals = new Everything_OptionalsEncoder().wrap(buffer, 0);
        refused("Optionals.parent", "0 stands for", () -> optionals.parent(0));
        refused("Optionals.ratio", "NaN stands for", () -> optionals.ratio(Double.NaN));
        refused("Optionals.level", "255 stands for", () -> optionals.level(255));
        refused("Optionals.uuid", "stands for", () -> optionals.uuid(0, Long.MIN_VALUE));
        refused("Optionals.price", "stands for", () -> optionals.price(new Price(Long.MIN_VALUE, (byte) 0)));
    }

    @Test
    void askingForTheEncoderOfAnOptionalStructMakesItPresent() {
        Everything_OptionalsEncoder optionals = new Everything_OptionalsEncoder().wrap(buffer, 0);
        optionals.price().exponent((byte) 4);
        optionals.box().colour(Colour.GREEN);
        optionals.box().flags(Flag.WET, true).flags(Flag.HOT, true).flags(Flag.HOT, false);
        Everything_OptionalsView view = new Everything_OptionalsDecoder().wrap(buffer, 0, optionals.finish());
        assertThat(view.price().toRecord()).isEqualTo(new Price(0, (byte) 4));
        assertThat(view.box().colour()).isEqualTo(Colour.GREEN);
        assertThat(view.box().flagsBits()).isEqualTo(1 << 9);
    }

    @Test
    void settingAnElementOfAnOptionalArrayMakesItPresent() {
        int length =
                new Everything_OptionalsEncoder().wrap(buffer, 0).uuid(1, 5).finish();
        Everything_OptionalsView view = new Everything_OptionalsDecoder().wrap(buffer, 0, length);
        assertThat(new long[] {view.uuid(0), view.uuid(1)}).isEqualTo(new long[] {0, 5});
    }

    @Test
    void aStructHasFlyweightsOfItsOwn() {
        Trading_PriceEncoder price = new Trading_PriceEncoder();
        price.wrap(buffer, 100).exponent((byte) 3);
        assertThat(new Trading_PriceDecoder().wrap(buffer, 100).toRecord()).isEqualTo(new Price(0, (byte) 3));
        price.wrap(buffer, 100, Unset.KEEP).mantissa(8);
        assertThat(Values.range(buffer, 100, Trading_PriceEncoder.BYTES + 1))
                .isEqualTo(HexFormat.of().parseHex("080000000000000003a5"));
        new Everything_BoxEncoder().wrap(buffer, 0).width((short) 0x0102).cost().mantissa(3);
        assertThat(Values.range(buffer, 0, 12)).isEqualTo(HexFormat.of().parseHex("010200000000000000000003"));
        refused("Price", "do not fit", () -> price.wrap(buffer, 1016));
        assertThrows(MessageException.class, () -> new Trading_PriceDecoder().wrap(buffer, 1016));
    }

    @Test
    void refusesToEncodeADecoderOverItsOwnBytes() {
        Trading_OrderView view =
                new Trading_OrderDecoder().wrap(buffer, 0, order.id(5).finish());
        refused("Order", "encode elsewhere", () -> order.encode(buffer, 8, view));
        assertThat(order.encode(buffer, 54, view)).isEqualTo(54);
        assertThat(view.id()).isEqualTo(5);
    }

    @Test
    void keepsWithinEachClaimAsTheClaimMoves() {
        Claim claim = new Claim();
        LogOptions small = LogOptions.defaults().termLength(1 << 16);
        List<String> notes = new ArrayList<>();
        Trading_OrderDecoder decoder = new Trading_OrderDecoder();
        try (Log first = Log.inMemory(small);
                Log second = Log.inMemory(small)) {
            for (Log log : List.of(first, second)) {
                Subscriber in = log.subscriber();
                Publisher out = log.publisher();
                for (String note : List.of("a long note", "short")) {
                    assertThat(out.tryClaim(54 + note.length(), claim)).isGreaterThan(0);
                    order.wrap(claim.buffer(), claim.offset());
                    assertThrows(MessageException.class, () -> order.note(note + "x"));
                    order.wrap(claim.buffer(), claim.offset()).note(note).finish();
                    claim.commit();
                }
                in.poll(
                        (bytes, at, length, header) ->
                                notes.add(decoder.wrap(bytes, at, length).note().toString()),
                        9);
            }
        }
        assertThat(notes).containsExactly("a long note", "short", "a long note", "short");
    }

    private static void refused(String field, String problem, Executable write) {
        MessageException refusal = assertThrows(MessageException.class, write);
        assertThat(refusal.field()).isEqualTo(field);
        assertThat(refusal).hasMessageThat().startsWith(field + ": ");
        assertThat(refusal).hasMessageThat().contains(problem);
    }
}

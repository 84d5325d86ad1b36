package dev.morsel.samples.docs.messages;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U32;

import dev.morsel.annotation.Constant;
import dev.morsel.annotation.Default;
import dev.morsel.annotation.Id;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.log.Log;
import dev.morsel.message.Unset;
import dev.morsel.samples.docs.messages.Order.Price;
import dev.morsel.samples.docs.messages.Order.Side;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

/** Runs the examples of the pages on messages. */
final class MessagesPageTest {
    private final Order order = new Order(
            7,
            "MSFT",
            Side.BUY,
            0,
            new Price(41_250, (byte) -2),
            List.of(new Order.Fill(new Price(0, (byte) 0), 100)),
            "rush",
            OptionalLong.empty());

    // docs:start evolution-before
    @Message(id = 1)
    record LoginV0(long user, String name) {}
    // docs:end evolution-before

    // docs:start evolution-after
    @Message(id = 1)
    record LoginV1(
            long user,
            String name,
            @Since(1) @Default("30") int timeout,
            @Since(1) Optional<String> device) {}
    // docs:end evolution-after

    // docs:start from-sbe-record
    @Message(id = 99, blockLength = 24)
    record Quote(
            @Id(55) @Length(8) String symbol,
            @Id(44) Optional<Decimal> price,
            @Id(38) @Wire(U32) long quantity,
            @Id(58) @Wire(U16) String text) {}

    @Struct
    record Decimal(long mantissa, @Constant("-3") byte exponent) {}
    // docs:end from-sbe-record

    @Test
    void wholeAndFieldByField() {
        // docs:start messages-whole
        Bytes buffer = Bytes.allocate(1024);
        OrderEncoder encoder = new OrderEncoder();
        int length = encoder.encode(buffer, 0, order);

        OrderDecoder decoder = new OrderDecoder().wrap(buffer, 0, length);
        int size = decoder.fills(0).size();
        Slice symbol = decoder.symbol();
        Order copy = decoder.toRecord();
        // docs:end messages-whole
        assertThat(List.of(size, symbol.toString(), copy))
                .containsExactly(100, "MSFT", order)
                .inOrder();

        // docs:start messages-fields
        encoder.wrap(buffer, 0).id(7).symbol("MSFT").side(Side.BUY);
        encoder.price().mantissa(41_250).exponent((byte) -2);
        encoder.fills(1).next().size(100);
        length = encoder.note("rush").finish();
        // docs:end messages-fields
        assertThat(decoder.wrap(buffer, 0, length).toRecord()).isEqualTo(order);
    }

    @Test
    void structs() {
        // docs:start messages-structs
        Bytes prices = Bytes.allocate(100 * Order_PriceEncoder.BYTES);
        int fifth = 4 * Order_PriceEncoder.BYTES;
        Order_PriceEncoder price = new Order_PriceEncoder();
        price.wrap(prices, fifth).mantissa(995).exponent((byte) -1);
        price.wrap(prices, fifth, Unset.KEEP).mantissa(996);
        Price read = new Order_PriceDecoder().wrap(prices, fifth).toRecord();
        // docs:end messages-structs
        assertThat(read).isEqualTo(new Price(996, (byte) -1));
    }

    @Test
    void dispatch() {
        List<String> seen = new ArrayList<>();
        // docs:start messages-dispatch
        TradingHandler handler = new TradingHandler() {
            @Override
            public void onOrder(OrderView order) {
                seen.add("order " + order.id());
            }

            @Override
            public void onCancel(CancelView cancel) {
                seen.add("cancel " + cancel.id());
            }

            @Override
            public void onUnknown(int schemaId, int templateId, Bytes buffer, int offset, int length) {
                seen.add("template " + templateId);
            }
        };
        try (Log log = Log.inMemory();
                Subscriber in = log.subscriber();
                Publisher out = log.publisher()) {
            out.send(new TradingEncoder(), new Cancel(7));
            in.poll(new TradingDispatcher(handler), 10);
        }
        // docs:end messages-dispatch
        assertThat(seen).containsExactly("cancel 7");
    }

    @Test
    void evolution() {
        Bytes buffer = Bytes.allocate(64);
        int length = new MessagesPageTest_LoginV0Encoder().encode(buffer, 0, new LoginV0(1, "ann"));
        assertThat(new MessagesPageTest_LoginV1Decoder().wrap(buffer, 0, length).toRecord())
                .isEqualTo(new LoginV1(1, "ann", 30, Optional.empty()));
        length =
                new MessagesPageTest_LoginV1Encoder().encode(buffer, 0, new LoginV1(1, "ann", 5, Optional.of("phone")));
        assertThat(new MessagesPageTest_LoginV0Decoder().wrap(buffer, 0, length).toRecord())
                .isEqualTo(new LoginV0(1, "ann"));
    }

    @Test
    void fromSbeTool() {
        assertThat(new MessagesPageTest_QuoteEncoder().encodedLength(new Quote("A", Optional.empty(), 1, "hi")))
                .isEqualTo(8 + 24 + 2 + 2);
    }
}

package dev.morsel.benchmarks.aeron;

import dev.morsel.benchmarks.messages.Order;
import dev.morsel.benchmarks.messages.sbe.orders.MessageHeaderDecoder;
import dev.morsel.benchmarks.messages.sbe.orders.MessageHeaderEncoder;
import dev.morsel.benchmarks.messages.sbe.orders.OrderDecoder;
import dev.morsel.benchmarks.messages.sbe.orders.OrderEncoder;
import dev.morsel.benchmarks.messages.sbe.orders.Side;
import io.aeron.Publication;
import io.aeron.logbuffer.BufferClaim;
import java.util.List;
import org.agrona.DirectBuffer;

/** What a user of Aeron and sbe-tool writes by hand: claim, encode in place and commit; and decode. */
final class RawOrders {
    private final BufferClaim claim = new BufferClaim();
    private final MessageHeaderEncoder headerEncoder = new MessageHeaderEncoder();
    private final MessageHeaderDecoder headerDecoder = new MessageHeaderDecoder();
    private final OrderEncoder encoder = new OrderEncoder();
    private final OrderDecoder decoder = new OrderDecoder();
    private final byte[] symbol = new byte[OrderEncoder.symbolLength()];

    long send(Publication out, Order order) {
        List<Order.Fill> fills = order.fills();
        int length = MessageHeaderEncoder.ENCODED_LENGTH
                + OrderEncoder.BLOCK_LENGTH
                + OrderEncoder.FillsEncoder.HEADER_SIZE
                + fills.size() * OrderEncoder.FillsEncoder.sbeBlockLength();
        long position;
        do {
            position = out.tryClaim(length, claim);
        } while (position == Publication.ADMIN_ACTION);
        if (position < 0) {
            throw new IllegalStateException(Publication.errorString(position));
        }
        OrderEncoder.FillsEncoder group = encoder.wrapAndApplyHeader(claim.buffer(), claim.offset(), headerEncoder)
                .id(order.id())
                .account(order.account())
                .time(order.time())
                .price(order.price())
                .putSymbol(ascii(order.symbol()), 0)
                .quantity(order.quantity())
                .venue(order.venue())
                .flags(order.flags())
                .side(order.side() == Order.Side.BUY ? Side.BUY : Side.SELL)
                .urgency(order.urgency())
                .fillsCount(fills.size());
        for (int i = 0; i < fills.size(); i++) {
            Order.Fill fill = fills.get(i);
            group.next().price(fill.price()).size(fill.size());
        }
        claim.commit();
        return position;
    }

    /** Reads every field, and copies the text out. */
    long digest(DirectBuffer buffer, int offset, byte[] text) {
        OrderDecoder order = decoder.wrapAndApplyHeader(buffer, offset, headerDecoder);
        long sum = order.id() + order.account() + order.time() + order.price();
        order.getSymbol(text, 0);
        sum += order.quantity() + order.venue() + order.flags() + order.urgency();
        for (OrderDecoder.FillsDecoder fill : order.fills()) {
            sum += fill.price() + fill.size();
        }
        return sum + text[7] + (order.side() == Side.BUY ? 1 : 2);
    }

    /** Faster than the generated setters for a String, which allocates, and for one character. */
    private byte[] ascii(String text) {
        for (int i = 0; i < symbol.length; i++) {
            symbol[i] = i < text.length() ? (byte) text.charAt(i) : 0;
        }
        return symbol;
    }
}

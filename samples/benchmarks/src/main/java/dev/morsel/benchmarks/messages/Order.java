package dev.morsel.benchmarks.messages;

import static dev.morsel.annotation.WireType.CHAR;
import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U32;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Wire;
import java.util.List;

/** A message that takes 88 bytes with two fills. */
@Message(id = 1)
public record Order(
        long id,
        long account,
        long time,
        long price,
        @Length(8) String symbol,
        @Wire(U32) long quantity,
        int venue,
        @Wire(U16) int flags,
        Side side,
        byte urgency,
        List<Fill> fills)
        implements Orders {
    /** A part of the order that has traded. */
    @Group
    public record Fill(long price, int size) {}

    /** The direction of an order. */
    @Wire(CHAR)
    public enum Side {
        /** A purchase. */
        @Code('1')
        BUY,
        /** A sale. */
        @Code('2')
        SELL
    }
}

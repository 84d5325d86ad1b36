package dev.morsel.samples.docs.messages;

import static dev.morsel.annotation.WireType.CHAR;
import static dev.morsel.annotation.WireType.U32;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import java.util.List;
import java.util.OptionalLong;

// docs:start messages-order
@Message(id = 1)
record Order(
        long id,
        @Length(8) String symbol,
        Side side,
        @Wire(U32) long quantity,
        Price price,
        List<Fill> fills,
        String note,
        @Since(2) OptionalLong parent)
        implements Trading {
    @Struct
    record Price(long mantissa, byte exponent) {}

    @Group
    record Fill(Price price, int size) {}

    @Wire(CHAR)
    enum Side {
        @Code('1')
        BUY,
        @Code('2')
        SELL
    }
}
// docs:end messages-order

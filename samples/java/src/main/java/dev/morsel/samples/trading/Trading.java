package dev.morsel.samples.trading;

import static dev.morsel.annotation.WireType.CHAR;
import static dev.morsel.annotation.WireType.U32;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Range;
import dev.morsel.annotation.Scale;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Token;
import dev.morsel.annotation.Wire;
import java.util.Optional;

/** What a trader sends: each is a line of text, and an SBE message. */
@Grammar("space* (Order | Cancel) space*")
@Schema(id = 7)
sealed interface Trading {
    /** A limit order, with its price in ten-thousandths. */
    @Grammar(
            value = """
                    'order'i space+ id space+ side space+ quantity space+ symbol:[A-Za-z0-9./]{1,8}
                    space* '@' space* price (space+ note:quoted(backslash))?
                    """,
            accepts = {"order 1 buy 100 MSFT @ 412.5", "ORDER 2 SELL 5 BRK.B@0.01 \"rush\""},
            rejects = {"order 1 buy 0 MSFT @ 412.5", "order 1 buy 100 MSFT @ 412.50001"})
    @Message(id = 1)
    record Order(
            long id,
            Side side,
            @Range(min = 1, max = 1_000_000_000) @Wire(U32) long quantity,
            @Length(8) String symbol,
            @Scale(PRICE_SCALE) @Range(min = 1) long price,
            Optional<String> note)
            implements Trading {}

    /** Withdraws what is left of an order. */
    @Grammar("'cancel'i space+ id")
    @Message(id = 2)
    record Cancel(long id) implements Trading {}

    /** The codes are those of FIX. */
    @Wire(CHAR)
    enum Side {
        @Code('1')
        @Token(value = "buy", ignoreCase = true)
        BUY,
        @Code('2')
        @Token(value = "sell", ignoreCase = true)
        SELL
    }

    /** The decimal places of a price. */
    int PRICE_SCALE = 4;
}

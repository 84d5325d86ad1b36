package example;

import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Scale;

// docs:start readme-record
@Grammar(value = "side ' ' shares ' ' symbol:[A-Z]+ ' @ ' cents", accepts = "BUY 100 ACME @ 12.50")
@Message(id = 1)
record Trade(Side side, int shares, String symbol, @Scale(2) long cents) {
    enum Side { BUY, SELL }
}
// docs:end readme-record

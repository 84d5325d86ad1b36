package example;

import dev.morsel.log.Log;
import dev.morsel.transport.Publisher;
import dev.morsel.transport.Subscriber;

/** Parses a line, sends it through the log and reads it back. */
public final class Main {
    private Main() {}

    /** Prints what expected.txt holds. */
    public static void main(String[] arguments) {
        // docs:start readme-use
        TradeView trade = new TradeParser().parse("BUY 100 ACME @ 12.50");
        try (Log log = Log.inMemory()) {
            Subscriber in = log.subscriber();
            Publisher out = log.publisher();
            out.send(new TradeEncoder(), trade); // from text to the wire, with no object in between

            TradeDecoder decoder = new TradeDecoder();
            in.poll((buffer, offset, length, header) ->
                    System.out.println(decoder.wrap(buffer, offset, length).toRecord()), 10);
        }
        // docs:end readme-use
        System.out.println(new ShapeParser().parse("(1.5e0 (0.1000000000000000055511151231257827))").toRecord());
    }
}

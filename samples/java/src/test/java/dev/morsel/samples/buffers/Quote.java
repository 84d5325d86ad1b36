package dev.morsel.samples.buffers;

import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Message;

/** Both a line of text and a message, for the buffers to carry. */
@Grammar("symbol:[A-Z]+ ' ' price:digit+")
@Message(id = 1)
public record Quote(String symbol, int price) {}

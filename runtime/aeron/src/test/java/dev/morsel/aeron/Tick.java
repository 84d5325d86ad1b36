package dev.morsel.aeron;

import dev.morsel.annotation.Message;

@Message(id = 1)
record Tick(long price, String symbol) {}

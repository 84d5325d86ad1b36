package dev.morsel.samples.docs.messages;

import dev.morsel.annotation.Message;

@Message(id = 2)
record Cancel(long id) implements Trading {}

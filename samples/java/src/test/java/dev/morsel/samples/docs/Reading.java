package dev.morsel.samples.docs;

import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Range;
import dev.morsel.annotation.Scale;
import java.time.Instant;
import java.util.OptionalInt;

// docs:start tutorial-record
@Grammar(
        value = "time ' ' station:[a-z]+ ' ' tenths unit (' ' humidity '%')?",
        accepts = "2026-03-14T09:30:00Z harbour -2.5C 81%",
        rejects = "2026-03-14T09:30:00Z harbour 7C 181%")
@Message(id = 1)
record Reading(
        Instant time,
        String station,
        @Scale(1) int tenths,
        Unit unit,
        @Range(min = 0, max = 100) OptionalInt humidity) {
    enum Unit {
        C,
        F
    }
}
// docs:end tutorial-record

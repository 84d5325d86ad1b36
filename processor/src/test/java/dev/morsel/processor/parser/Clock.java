package dev.morsel.processor.parser;

import dev.morsel.annotation.Default;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Range;
import dev.morsel.annotation.Token;
import java.util.Optional;

// docs:start notation-clock
@Grammar(
        value = "hour:digit{1,2} ':' minute:digit{2} (':' second:digit{2})? ' '* half?",
        accepts = "7:45 pm",
        rejects = "7:5")
record Clock(
        @Range(max = 23) int hour,
        @Range(max = 59) int minute,
        @Default("0") int second,
        Optional<Half> half) {
    enum Half {
        @Token(value = "am", ignoreCase = true)
        AM,
        @Token(value = "pm", ignoreCase = true)
        PM
    }
}
// docs:end notation-clock

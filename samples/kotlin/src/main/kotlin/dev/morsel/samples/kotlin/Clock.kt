package dev.morsel.samples.kotlin

import dev.morsel.dsl.Rules.DIGIT
import dev.morsel.dsl.Rules.capture
import dev.morsel.dsl.Rules.literal
import dev.morsel.dsl.Rules.optional
import dev.morsel.parse.RuleParser

// docs:start kotlin-dsl
val hour = capture("hour")
val minute = capture("minute")
val clock = hour(DIGIT * 2) + ':' + minute(DIGIT * 2) + optional(literal(':') + DIGIT * 2) + !DIGIT

fun describe(parser: RuleParser, text: String): String =
    parser.tryParse(text)?.map { "${it[minute]} past ${it.intValue(hour)}" }
        ?: "expected ${parser.error().expected().joinToString(" or ")}"
// docs:end kotlin-dsl

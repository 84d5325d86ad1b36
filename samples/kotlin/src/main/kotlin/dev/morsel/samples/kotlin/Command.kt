package dev.morsel.samples.kotlin

import dev.morsel.annotation.Grammar

// docs:start kotlin-sealed
@Grammar
sealed interface Command {
    @Grammar("'cancel ' ids % ','")
    data class Cancel(val ids: List<Long>) : Command

    @Grammar("'quit'")
    data object Quit : Command
}

fun answer(line: String): String =
    when (val command = CommandParser().tryParse(line)?.toRecord()) {
        is Command.Cancel -> "cancelled ${command.ids.size}"
        Command.Quit -> "bye"
        null -> "not a command"
    }
// docs:end kotlin-sealed

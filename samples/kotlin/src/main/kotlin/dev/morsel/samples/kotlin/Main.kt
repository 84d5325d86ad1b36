package dev.morsel.samples.kotlin

import dev.morsel.bytes.Bytes
import dev.morsel.parse.RuleParser
import java.io.InputStream
import kotlin.system.exitProcess

private val TRADES = """
    buy 100 MSFT @ 412.5
    sell 20 IBM # at the close
    hold 5 ORCL
    """.trimIndent()

/** Runs a rule of the DSL, takes some trades from text to the wire and back, and answers some commands. */
fun main(arguments: Array<String>) {
    if (arguments.isNotEmpty()) {
        val wantsHelp = arguments[0] in listOf("-h", "--help")
        (if (wantsHelp) System.out else System.err).println("Usage: samples/run kotlin\nShow Morsel from Kotlin.")
        exitProcess(if (wantsHelp) 0 else 2)
    }
    println("The DSL: $clock")
    val parser = RuleParser(clock)
    for (text in listOf("12:30", "12:3")) {
        println("  $text: ${describe(parser, text)}")
    }
    println("A data class, parsed, encoded and decoded:")
    val trades = throughTheWire(TRADES.byteInputStream()) { println(it.prependIndent("  ")) }
    trades.forEach { println("  $it") }
    println("A sealed interface:")
    for (line in listOf("cancel 7,8", "quit")) {
        println("  $line: ${answer(line)}")
    }
}

// docs:start kotlin-lines
fun throughTheWire(text: InputStream, report: (String) -> Unit): List<Trade> {
    val buffer = Bytes.allocate(1024)
    val encoder = TradeEncoder()
    val decoder = TradeDecoder()
    val trades = mutableListOf<Trade>()
    TradeParser().lines(text).onError { report(it.message()) }.use { lines ->
        for (view in lines) {
            val length = encoder.encode(buffer, 0, view)
            trades += decoder.wrap(buffer, 0, length).toRecord()
        }
    }
    return trades
}
// docs:end kotlin-lines

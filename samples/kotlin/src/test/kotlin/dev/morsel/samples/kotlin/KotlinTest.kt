package dev.morsel.samples.kotlin

import dev.morsel.bytes.Bytes
import dev.morsel.bytes.Slice
import dev.morsel.dsl.Rule
import dev.morsel.dsl.Rules
import dev.morsel.parse.Match
import dev.morsel.parse.RuleParser
import kotlin.reflect.KType
import kotlin.reflect.typeOf
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertFalse
import org.junit.jupiter.api.Assertions.assertNotEquals
import org.junit.jupiter.api.Test

class KotlinTest {
    @Test
    fun operatorsBuildTheRule() {
        assertEquals("hour:digit{2} ':' minute:digit{2} (':' digit{2})? !digit", clock.toString())
        assertEquals("30 past 12", describe(RuleParser(clock), "12:30:59"))
        assertEquals("expected ':'", describe(RuleParser(clock), "12.30"))
    }

    @Test
    fun aLambdaComesLast() {
        val nest = Rules.recursive("nest") { Rules.literal('(') + Rules.optional(it) + ')' }

        assertEquals(4, RuleParser(nest).apply { parsePrefix("(()))") }.consumed())
    }

    @Test
    fun aNullableTypeIsAnAbsentValueInTextAndOnTheWire() {
        val errors = mutableListOf<String>()

        val trades = throughTheWire("buy 1 A @ 2.5\nhold 1 A\nsell 3 B # é".byteInputStream(), errors::add)

        assertEquals(listOf(Trade(Side.BUY, 1, "A", 250, null), Trade(Side.SELL, 3, "B", null, "é")), trades)
        assertEquals(1, errors.size)
        assertFalse(TradeParser().parse("buy 1 A").hasLimit())
    }

    @Test
    fun aSealedInterfaceHoldsDataClassesAndObjects() {
        assertEquals(listOf("cancelled 2", "bye", "not a command"), listOf("cancel 7,8", "quit", "x").map(::answer))
    }

    @Test
    fun noPlatformTypeLeaks() {
        val match = RuleParser(clock).parse("12:30")
        val view = TradeParser().parse("buy 1 A")

        assertEquals(typeOf<Match?>(), staticType(RuleParser(clock).tryParse("12:30")))
        assertEquals(typeOf<TradeView?>(), staticType(TradeParser().tryParse("buy 1 A")))
        assertEquals(typeOf<Match>(), staticType(match))
        assertEquals(typeOf<TradeView>(), staticType(view))
        assertEquals(typeOf<Slice>(), staticType(match[hour]))
        assertEquals(typeOf<Slice>(), staticType(view.symbol()))
        assertEquals(typeOf<Trade>(), staticType(view.toRecord()))
        assertEquals(typeOf<TradeEncoder>(), staticType(TradeEncoder().wrap(Bytes.allocate(64), 0)))
        assertEquals(typeOf<Rule>(), staticType(clock + 'x'))
        assertNotEquals(typeOf<String>(), staticType(System.lineSeparator()))
        assertNotEquals(typeOf<String?>(), staticType(System.lineSeparator()))
    }

    /** A platform type equals neither its nullable form nor its non-null one. */
    private inline fun <reified T> staticType(@Suppress("UNUSED_PARAMETER") value: T): KType = typeOf<T>()
}

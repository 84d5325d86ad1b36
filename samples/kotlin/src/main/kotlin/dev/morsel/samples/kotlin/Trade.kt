package dev.morsel.samples.kotlin

import dev.morsel.annotation.Grammar
import dev.morsel.annotation.Length
import dev.morsel.annotation.Message
import dev.morsel.annotation.Scale
import dev.morsel.annotation.Token

// docs:start kotlin-data-class
@Grammar(
    "side ' ' quantity ' ' symbol:[A-Z]{1,8} (' @ ' limit)? (' # ' note:.+)?",
    accepts = ["buy 100 MSFT @ 412.5"],
    rejects = ["hold 100 MSFT"],
)
@Message(id = 1)
data class Trade(
    val side: Side,
    val quantity: Int,
    @Length(8) val symbol: String,
    @Scale(2) val limit: Long?,
    val note: String?,
)

enum class Side {
    @Token("buy") BUY,
    @Token("sell") SELL,
}
// docs:end kotlin-data-class

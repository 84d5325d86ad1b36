package dev.morsel.benchmarks.parse;

import dev.morsel.annotation.Grammar;
import dev.morsel.bytes.Slice;

/** The order-book messages of Nasdaq TotalView-ITCH 5.0, each after its length, as a file holds them. */
@Grammar(binary = true, value = "#length:u16 within(#length, Add | Execute | Cancel | Delete)")
sealed interface Itch {
    @Grammar(
            binary = true,
            value = "'A' stock:u16 u16 time:u48 order:u64 (buy:'B' | 'S') shares:u32 symbol:bytes(8) price:u32")
    record Add(int stock, long time, long order, boolean buy, long shares, Slice symbol, long price) implements Itch {}

    @Grammar(binary = true, value = "'E' stock:u16 u16 time:u48 order:u64 shares:u32 match:u64")
    record Execute(int stock, long time, long order, long shares, long match) implements Itch {}

    @Grammar(binary = true, value = "'X' stock:u16 u16 time:u48 order:u64 shares:u32")
    record Cancel(int stock, long time, long order, long shares) implements Itch {}

    @Grammar(binary = true, value = "'D' stock:u16 u16 time:u48 order:u64")
    record Delete(int stock, long time, long order) implements Itch {}
}

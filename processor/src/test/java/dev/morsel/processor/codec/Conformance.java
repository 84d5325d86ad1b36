package dev.morsel.processor.codec;

import static dev.morsel.annotation.WireType.CHAR;
import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U64;
import static dev.morsel.annotation.WireType.U8;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Constant;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Id;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The three schemas of the FIX conformance suite for SBE, as records. */
final class Conformance {
    private Conformance() {}

    @Schema(id = 1, version = 0)
    sealed interface V0 {
        @Message(id = 97)
        record BusinessMessageReject(
                @Length(8) String businesRejectRefId,
                RejectReason businessRejectReason,
                @Wire(U16) String text) implements V0 {}

        @Message(id = 98)
        record ExecutionReport(
                @Length(8) String orderId,
                @Length(8) String execId,
                ExecType execType,
                OrdStatus ordStatus,
                @Length(8) String symbol,
                MonthYear maturityMonthYear,
                Trading.Side side,
                Qty leavesQty,
                Qty cumQty,
                @Wire(U16) LocalDate tradeDate,
                List<Fill> fillsGrp)
                implements V0 {}

        @Message(id = 99)
        record NewOrderSingle(
                @Id(11) @Length(8) String clOrdId,
                @Id(1) @Length(8) String account,
                @Length(8) String symbol,
                Trading.Side side,
                @Wire(U64) long transactTime,
                Qty orderQty,
                OrdType ordType,
                Optional<Decimal> price,
                Optional<Decimal> stopPx)
                implements V0 {}
    }

    @Schema(id = 1, version = 1)
    sealed interface V1 {
        @Message(id = 97)
        record BusinessMessageReject(
                @Length(8) String businesRejectRefId,
                RejectReason businessRejectReason,
                @Wire(U16) String text) implements V1 {}

        @Message(id = 98)
        record ExecutionReport(
                @Length(8) String orderId,
                @Length(8) String execId,
                ExecType execType,
                OrdStatus ordStatus,
                @Length(8) String symbol,
                MonthYear maturityMonthYear,
                Trading.Side side,
                Qty leavesQty,
                Qty cumQty,
                @Wire(U16) LocalDate tradeDate,
                @Since(1) @Length(8) Optional<String> securityId,
                List<Fill> fillsGrp)
                implements V1 {}

        @Message(id = 99)
        record NewOrderSingle(
                @Id(11) @Length(8) String clOrdId,
                @Id(1) @Length(8) String account,
                @Length(8) String symbol,
                Trading.Side side,
                @Wire(U64) long transactTime,
                Qty orderQty,
                OrdType ordType,
                Optional<Decimal> price,
                Optional<Decimal> stopPx,
                @Since(1) Optional<Qty> minQty)
                implements V1 {}
    }

    @Schema(id = 1, version = 2)
    sealed interface V2 {
        @Message(id = 97)
        record BusinessMessageReject(
                @Length(8) String businesRejectRefId,
                RejectReason businessRejectReason,
                @Wire(U16) String text) implements V2 {}

        @Message(id = 98)
        record ExecutionReport(
                @Length(8) String orderId,
                @Length(8) String execId,
                ExecType execType,
                OrdStatus ordStatus,
                @Length(8) String symbol,
                MonthYear maturityMonthYear,
                Trading.Side side,
                Qty leavesQty,
                Qty cumQty,
                @Wire(U16) LocalDate tradeDate,
                @Since(1) @Length(8) Optional<String> securityId,
                List<Fill> fillsGrp,
                @Since(2) @Wire(U16) Optional<String> rejectText)
                implements V2 {}

        @Message(id = 99)
        record NewOrderSingle(
                @Id(11) @Length(8) String clOrdId,
                @Id(1) @Length(8) String account,
                @Length(8) String symbol,
                Trading.Side side,
                @Wire(U64) long transactTime,
                Qty orderQty,
                OrdType ordType,
                Optional<Decimal> price,
                Optional<Decimal> stopPx,
                @Since(1) Optional<Qty> minQty,
                @Since(2) @Wire(U16) Optional<String> complianceText)
                implements V2 {}
    }

    @Group
    record Fill(Decimal fillPx, Qty fillQty) {}

    @Struct
    record Decimal(long mantissa, @Constant("-3") byte exponent) {}

    @Struct
    record Qty(int mantissa, @Constant("0") byte exponent) {}

    @Struct
    record MonthYear(
            @Wire(U16) int year,
            @Wire(U8) short month,
            @Wire(U8) short day,
            @Wire(U8) short week) {}

    enum RejectReason {
        OTHER,
        UNKNOWN_ID,
        UNKNOWN_SECURITY,
        @Code(4)
        APPLICATION_NOT_AVAILABLE,
        @Code(6)
        NOT_AUTHORIZED
    }

    @Wire(CHAR)
    enum ExecType {
        @Code('0')
        NEW,
        @Code('3')
        DONE_FOR_DAY,
        @Code('4')
        CANCELED,
        @Code('5')
        REPLACED,
        @Code('6')
        PENDING_CANCEL,
        @Code('8')
        REJECTED,
        @Code('A')
        PENDING_NEW,
        @Code('F')
        TRADE
    }

    @Wire(CHAR)
    enum OrdStatus {
        @Code('0')
        NEW,
        @Code('1')
        PARTIAL_FILLED,
        @Code('2')
        FILLED,
        @Code('3')
        DONE_FOR_DAY,
        @Code('4')
        CANCELED,
        @Code('6')
        PENDING_CANCEL,
        @Code('8')
        REJECTED,
        @Code('A')
        PENDING_NEW,
        @Code('E')
        PENDING_REPLACE
    }

    @Wire(CHAR)
    enum OrdType {
        @Code('1')
        MARKET,
        @Code('2')
        LIMIT,
        @Code('3')
        STOP,
        @Code('4')
        STOP_LIMIT
    }
}

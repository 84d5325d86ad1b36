package dev.morsel.benchmarks.messages;

import static dev.morsel.annotation.WireType.CHAR;
import static dev.morsel.annotation.WireType.U16;
import static dev.morsel.annotation.WireType.U32;
import static dev.morsel.annotation.WireType.U64;
import static dev.morsel.annotation.WireType.U8;

import dev.morsel.annotation.Code;
import dev.morsel.annotation.Constant;
import dev.morsel.annotation.Group;
import dev.morsel.annotation.Length;
import dev.morsel.annotation.Message;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import java.util.List;
import java.util.Set;

/** The message that SBE uses as its example. */
@Message(id = 1)
@SuppressWarnings("ArrayRecordComponent")
record Car(
        @Wire(U64) long serialNumber,
        @Wire(U16) int modelYear,
        boolean available,
        Model code,
        @Length(4) @Wire(U32) long[] someNumbers,
        @Length(6) String vehicleCode,
        Set<Extra> extras,
        @Constant("C") Model discountedModel,
        Engine engine,
        List<FuelFigure> fuelFigures,
        List<PerformanceFigure> performanceFigures,
        String manufacturer,
        String model,
        String activationCode)
        implements Cars {
    @Struct
    record Engine(
            @Wire(U16) int capacity,
            @Wire(U8) short numCylinders,
            @Wire(U16) @Constant("9000") int maxRpm,
            @Length(3) String manufacturerCode,
            @Constant("Petrol") String fuel,
            byte efficiency,
            boolean boosterEnabled,
            Booster booster) {}

    @Struct
    record Booster(BoostType boostType, @Wire(U8) short horsePower) {}

    @Group
    record FuelFigure(@Wire(U16) int speed, float mpg, String usageDescription) {}

    @Group
    record PerformanceFigure(@Wire(U8) short octaneRating, List<Acceleration> acceleration) {}

    @Group
    record Acceleration(@Wire(U16) int mph, float seconds) {}

    @Wire(CHAR)
    enum BoostType {
        @Code('T')
        TURBO,
        @Code('S')
        SUPERCHARGER,
        @Code('N')
        NITROUS,
        @Code('K')
        KERS
    }

    @Wire(CHAR)
    enum Model {
        @Code('A')
        A,
        @Code('B')
        B,
        @Code('C')
        C
    }

    enum Extra {
        SUN_ROOF,
        SPORTS_PACK,
        CRUISE_CONTROL
    }
}

package dev.morsel.processor.codec;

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
import dev.morsel.annotation.Schema;
import dev.morsel.annotation.Since;
import dev.morsel.annotation.Struct;
import dev.morsel.annotation.Wire;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The two example schemas of sbe-tool, as records. */
@SuppressWarnings("ArrayRecordComponent")
final class Cars {
    private Cars() {}

    @Schema(id = 1, version = 0)
    sealed interface Baseline {
        @Message(id = 1)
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
                implements Baseline {}
    }

    @Schema(id = 1, version = 1)
    sealed interface Extension {
        @Message(id = 1)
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
                @Since(1) @Length(2) Optional<long[]> uuid,
                @Since(1) @Wire(U8) OptionalInt cupHolderCount,
                List<FuelFigure> fuelFigures,
                List<PerformanceFigure> performanceFigures,
                String manufacturer,
                String model,
                String activationCode)
                implements Extension {}
    }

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

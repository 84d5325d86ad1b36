<?xml version="1.0" encoding="UTF-8"?>
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.morsel.benchmarks.messages.sbe" id="1" version="0" byteOrder="littleEndian">
    <types>
        <composite name="messageHeader">
            <type name="blockLength" primitiveType="uint16"/>
            <type name="templateId" primitiveType="uint16"/>
            <type name="schemaId" primitiveType="uint16"/>
            <type name="version" primitiveType="uint16"/>
        </composite>
        <enum name="BooleanType" encodingType="uint8">
            <validValue name="F">0</validValue>
            <validValue name="T">1</validValue>
        </enum>
        <enum name="Model" encodingType="char">
            <validValue name="A">A</validValue>
            <validValue name="B">B</validValue>
            <validValue name="C">C</validValue>
        </enum>
        <type name="uint32x4" primitiveType="uint32" length="4"/>
        <type name="charx6" primitiveType="char" length="6" characterEncoding="UTF-8"/>
        <set name="ExtraSet" encodingType="uint8">
            <choice name="SUN_ROOF">0</choice>
            <choice name="SPORTS_PACK">1</choice>
            <choice name="CRUISE_CONTROL">2</choice>
        </set>
        <enum name="BoostType" encodingType="char">
            <validValue name="TURBO">T</validValue>
            <validValue name="SUPERCHARGER">S</validValue>
            <validValue name="NITROUS">N</validValue>
            <validValue name="KERS">K</validValue>
        </enum>
        <composite name="Booster">
            <ref name="boostType" type="BoostType" offset="0"/>
            <type name="horsePower" primitiveType="uint8" offset="1"/>
        </composite>
        <composite name="Engine">
            <type name="capacity" primitiveType="uint16" offset="0"/>
            <type name="numCylinders" primitiveType="uint8" offset="2"/>
            <type name="maxRpm" primitiveType="uint16" presence="constant">9000</type>
            <type name="manufacturerCode" primitiveType="char" length="3" characterEncoding="UTF-8" offset="3"/>
            <type name="fuel" primitiveType="char" length="6" presence="constant">Petrol</type>
            <type name="efficiency" primitiveType="int8" offset="6"/>
            <ref name="boosterEnabled" type="BooleanType" offset="7"/>
            <ref name="booster" type="Booster" offset="8"/>
        </composite>
        <composite name="groupSizeEncoding">
            <type name="blockLength" primitiveType="uint16"/>
            <type name="numInGroup" primitiveType="uint16" offset="2"/>
        </composite>
        <composite name="varStringU32">
            <type name="length" primitiveType="uint32" maxValue="2147483647"/>
            <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
        </composite>
    </types>
    <sbe:message name="Car" id="1" blockLength="45">
        <field name="serialNumber" id="1" type="uint64" offset="0"/>
        <field name="modelYear" id="2" type="uint16" offset="8"/>
        <field name="available" id="3" type="BooleanType" offset="10"/>
        <field name="code" id="4" type="Model" offset="11"/>
        <field name="someNumbers" id="5" type="uint32x4" offset="12"/>
        <field name="vehicleCode" id="6" type="charx6" offset="28"/>
        <field name="extras" id="7" type="ExtraSet" offset="34"/>
        <field name="discountedModel" id="8" type="Model" presence="constant" valueRef="Model.C"/>
        <field name="engine" id="9" type="Engine" offset="35"/>
        <group name="fuelFigures" id="10" dimensionType="groupSizeEncoding" blockLength="6">
            <field name="speed" id="1" type="uint16" offset="0"/>
            <field name="mpg" id="2" type="float" offset="2"/>
            <data name="usageDescription" id="3" type="varStringU32"/>
        </group>
        <group name="performanceFigures" id="11" dimensionType="groupSizeEncoding" blockLength="1">
            <field name="octaneRating" id="1" type="uint8" offset="0"/>
            <group name="acceleration" id="2" dimensionType="groupSizeEncoding" blockLength="6">
                <field name="mph" id="1" type="uint16" offset="0"/>
                <field name="seconds" id="2" type="float" offset="2"/>
            </group>
        </group>
        <data name="manufacturer" id="12" type="varStringU32"/>
        <data name="model" id="13" type="varStringU32"/>
        <data name="activationCode" id="14" type="varStringU32"/>
    </sbe:message>
</sbe:messageSchema>

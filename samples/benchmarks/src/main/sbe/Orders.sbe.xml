<?xml version="1.0" encoding="UTF-8"?>
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="dev.morsel.benchmarks.messages.sbe" id="7" version="0" byteOrder="littleEndian">
    <types>
        <composite name="messageHeader">
            <type name="blockLength" primitiveType="uint16"/>
            <type name="templateId" primitiveType="uint16"/>
            <type name="schemaId" primitiveType="uint16"/>
            <type name="version" primitiveType="uint16"/>
        </composite>
        <type name="charx8" primitiveType="char" length="8" characterEncoding="UTF-8"/>
        <enum name="Side" encodingType="char">
            <validValue name="BUY">1</validValue>
            <validValue name="SELL">2</validValue>
        </enum>
        <composite name="groupSizeEncoding">
            <type name="blockLength" primitiveType="uint16"/>
            <type name="numInGroup" primitiveType="uint16" offset="2"/>
        </composite>
    </types>
    <sbe:message name="Order" id="1" blockLength="52">
        <field name="id" id="1" type="int64" offset="0"/>
        <field name="account" id="2" type="int64" offset="8"/>
        <field name="time" id="3" type="int64" offset="16"/>
        <field name="price" id="4" type="int64" offset="24"/>
        <field name="symbol" id="5" type="charx8" offset="32"/>
        <field name="quantity" id="6" type="uint32" offset="40"/>
        <field name="venue" id="7" type="int32" offset="44"/>
        <field name="flags" id="8" type="uint16" offset="48"/>
        <field name="side" id="9" type="Side" offset="50"/>
        <field name="urgency" id="10" type="int8" offset="51"/>
        <group name="fills" id="11" dimensionType="groupSizeEncoding" blockLength="12">
            <field name="price" id="1" type="int64" offset="0"/>
            <field name="size" id="2" type="int32" offset="8"/>
        </group>
    </sbe:message>
</sbe:messageSchema>

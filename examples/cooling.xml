<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented cooling system: two of its three pumps are enough, and they need power. -->
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="no-cooling">
      <label>No cooling</label>
      <or>
        <basic-event name="valve"/>
        <gate name="too-few-pumps"/>
        <gate name="no-power"/>
      </or>
    </define-gate>
    <define-gate name="too-few-pumps">
      <label>Too few pumps</label>
      <atleast min="2">
        <basic-event name="A"/>
        <basic-event name="B"/>
        <basic-event name="C"/>
      </atleast>
    </define-gate>
    <define-gate name="no-power">
      <label>No power</label>
      <and>
        <basic-event name="grid"/>
        <gate name="no-backup"/>
      </and>
    </define-gate>
    <define-gate name="no-backup">
      <label>No backup</label>
      <or>
        <basic-event name="diesel"/>
        <house-event name="maintenance"/>
      </or>
    </define-gate>
    <define-CCF-group name="pumps" model="beta-factor">
      <members>
        <basic-event name="A"/>
        <basic-event name="B"/>
        <basic-event name="C"/>
      </members>
      <distribution>
        <exponential><parameter name="pump-rate"/><system-mission-time/></exponential>
      </distribution>
      <factor><float value="0.05"/></factor>
    </define-CCF-group>
  </define-fault-tree>
  <model-data>
    <define-parameter name="pump-rate" unit="hours-1"><float value="3e-5"/></define-parameter>
    <define-house-event name="maintenance">
      <label>Diesel in maintenance</label>
      <constant value="false"/>
    </define-house-event>
    <define-basic-event name="valve"><label>Valve stuck</label><float value="2e-4"/></define-basic-event>
    <define-basic-event name="diesel"><label>Diesel does not start</label><float value="0.02"/></define-basic-event>
    <define-basic-event name="grid">
      <label>Grid down</label>
      <GLM><float value="0"/><float value="2e-4"/><float value="0.1"/><system-mission-time/></GLM>
    </define-basic-event>
  </model-data>
</opsa-mef>

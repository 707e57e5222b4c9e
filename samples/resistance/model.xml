<?xml version="1.0" encoding="UTF-8"?>
<!-- Bacteria that grow for eight days, and are then treated with a drug. Time is in days. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="treated_infection">
    <listOfCompartments>
      <compartment id="host" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="bacteria" compartment="host" initialAmount="20" hasOnlySubstanceUnits="true"
               boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="growth" value="0.6" constant="true"/>
      <parameter id="decay" value="0.1" constant="true"/>
      <parameter id="kill" value="0.8" constant="true"/>
      <parameter id="drug" value="0" constant="false"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="division" reversible="false">
        <listOfReactants>
          <speciesReference species="bacteria" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bacteria" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>growth</ci><ci>bacteria</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="death" reversible="false">
        <listOfReactants>
          <speciesReference species="bacteria" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>decay</ci><ci>bacteria</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="killing" reversible="false">
        <listOfReactants>
          <speciesReference species="bacteria" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>kill</ci><ci>drug</ci><ci>bacteria</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event id="treatment" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <geq/>
              <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>
              <cn>8</cn>
            </apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="drug">
            <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>

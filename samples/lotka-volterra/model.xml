<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="lotka_volterra" name="Predators and prey" substanceUnits="item" extentUnits="item">
    <listOfCompartments>
      <compartment id="habitat" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="Prey" compartment="habitat" initialAmount="50" hasOnlySubstanceUnits="true"
          boundaryCondition="false" constant="false"/>
      <species id="Predator" compartment="habitat" initialAmount="100" hasOnlySubstanceUnits="true"
          boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="birth" value="1" constant="true"/>
      <parameter id="predation" value="0.005" constant="true"/>
      <parameter id="death" value="0.6" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="PreyBirth" reversible="false">
        <listOfReactants>
          <speciesReference species="Prey" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="Prey" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>birth</ci><ci>Prey</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="Predation" reversible="false">
        <listOfReactants>
          <speciesReference species="Prey" stoichiometry="1" constant="true"/>
          <speciesReference species="Predator" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="Predator" stoichiometry="2" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>predation</ci><ci>Prey</ci><ci>Predator</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="PredatorDeath" reversible="false">
        <listOfReactants>
          <speciesReference species="Predator" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>death</ci><ci>Predator</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>

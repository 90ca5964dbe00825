<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up network in SNDlib's XML. It stands in for the public file that the README names. -->
<network version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="West"><coordinates><x>-110.5</x><y>40.5</y></coordinates></node>
   <node id="North"><coordinates><x>-98.5</x><y>46.5</y></coordinates></node>
   <node id="East"><coordinates><x>-84.5</x><y>39.5</y></coordinates></node>
   <node id="South"><coordinates><x>-97.5</x><y>31.5</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>West</source><target>North</target></link>
   <link id="L2"><source>North</source><target>East</target></link>
   <link id="L3"><source>East</source><target>South</target></link>
   <link id="L4"><source>South</source><target>West</target></link>
   <link id="L5"><source>North</source><target>South</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>West</source><target>East</target><demandValue>45</demandValue></demand>
  <demand id="D2"><source>North</source><target>South</target><demandValue>30</demandValue></demand>
 </demands>
</network>

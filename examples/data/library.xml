<?xml version="1.0" encoding="UTF-8"?>
<library>
  <paper year="1999"><title>Graph Queries</title></paper>
  <paper year="2024"><title>Counting Edges</title></paper>
</library>

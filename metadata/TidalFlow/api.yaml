name: TidalFlow
language: python
package: sapal.bmi
class: TidalFlow

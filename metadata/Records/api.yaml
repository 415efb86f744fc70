name: Records
language: python
package: sapal.bmi
class: Records

"""Text builds. The translator is a chain of classes, each with one job:

TextTranslator > WalkingTranslator > FlowTranslator > TableTranslator > NeatTranslator
"""
